// Reads a code block from the markup of Pygments, Chroma, Rouge, Pandoc and plain Markdown.
import { decoded } from '../../hosts/forms/elements.ts';
import { inlineBlock } from '../../hosts/forms/found-block.ts';
import { classesOf, contentOf, named, select, textOf, type HtmlNode } from './tree.ts';

export interface CodeBlock {
  /** Undefined where the generator has dropped it. */
  lang: string | undefined;
  meta?: string | undefined;
  source: string;
  options: Record<string, string>;
}

const WRAPPER = /^(highlight(er)?(-.+)?|language-.+|codehilite|sourceCode)$/;
const NAMES_LANGUAGE = /^(?:language|highlight)-(.+)/;
const LINE_NUMBER = /^(linenos?|lnt?)$/;
const GENERATORS_OWN = /^(class|style|tabindex|lang|language|translate|dir|role|aria-.+|linenos|processed)$/;

/** Chroma without classes marks a line number only by its style. */
const isLineNumber = (node: HtmlNode): boolean =>
  classesOf(node).some((name) => LINE_NUMBER.test(name)) || /user-select:\s*none/.test(node.properties.style ?? '');

const isTitle = (node: HtmlNode): boolean => node.tagName === 'span' && classesOf(node).includes('filename');

/** The `<pre>` that holds the code. In a table of two, the first holds the line numbers. */
function codeIn(node: HtmlNode): HtmlNode | undefined {
  const inner = named(node, 'pre');
  if (inner.length === 0) return node.tagName === 'pre' ? node : undefined;
  const isOne = inner.length === 1 || (inner.length === 2 && named(node, 'table').length === 1);
  // A class such as `highlight` may also mark a box of prose.
  const prose = textOf(node, (child) => /^(pre|button)$/.test(child.tagName) || isTitle(child));
  return isOne && !prose.trim() ? codeIn(inner.at(-1)!) : undefined;
}

/** `layers` are the elements around the code, from the inside out. */
function infoOf(layers: HtmlNode[]): Pick<CodeBlock, 'lang' | 'meta'> {
  for (const node of layers) {
    const { class: classes = '', 'data-lang': short, 'data-language': given = short } = node.properties;
    if (given) return { lang: given };
    // mdBook writes the fence's whole first line into the class.
    const [, lang, meta] = (node.tagName === 'code' && /^language-(\S+)\s+(.*=.*)/.exec(classes)) || [];
    if (lang) return { lang, meta };
    const name = classesOf(node).find((one) => NAMES_LANGUAGE.test(one));
    if (name) return { lang: NAMES_LANGUAGE.exec(name)![1] };
  }
  // MkDocs's custom fences and Pandoc name the language by a bare class.
  const [code, pre] = layers;
  const bare = code!.tagName === 'code' && pre?.tagName === 'pre' ? classesOf(pre) : [];
  return { lang: bare.includes('mermaid') ? 'mermaid' : bare.find((name) => !WRAPPER.test(name)) };
}

const optionsOf = (layers: HtmlNode[]): Record<string, string> =>
  Object.fromEntries(
    layers
      .filter(({ tagName }) => /^(div|pre|code)$/.test(tagName))
      .flatMap(({ properties }) => Object.entries(properties))
      .map(([name, value]) => [name.replace(/^data-/, ''), value || 'true'])
      .filter(([name]) => !GENERATORS_OWN.test(name!)),
  );

/** Read from the page's text, as a template may leave `<<interface>>` unescaped for Mermaid's own script. */
function mermaidElement(node: HtmlNode, page: string): CodeBlock | undefined {
  const markup = page.slice(node.contentStart, node.contentEnd);
  // A wrapper around a finished picture, or a place that a script fills.
  if (/^\s*(<|$)/.test(markup)) return undefined;
  return { lang: 'mermaid', source: inlineBlock(decoded(markup), 1).source, options: optionsOf([node]) };
}

/** Returns undefined unless `node` is a code block or one of the wrappers that a highlighter puts around it. */
export function codeBlockOf(node: HtmlNode, page: string): CodeBlock | undefined {
  if (!/^(pre|div|figure)$/.test(node.tagName)) return undefined;
  const classes = classesOf(node);
  const own = classes.includes('mermaid') ? mermaidElement(node, page) : undefined;
  const pre = !own && (node.tagName === 'pre' || classes.some((name) => WRAPPER.test(name))) && codeIn(node);
  if (!pre) return own;
  const layers = [contentOf(pre).find(({ tagName }) => tagName === 'code') ?? pre];
  while (layers.at(-1) !== node) layers.push(layers.at(-1)!.parent!);
  const [title] = select(node, isTitle);
  return {
    ...infoOf(layers),
    source: textOf(layers[0]!, isLineNumber).replace(/\n$/, ''),
    options: { ...(title && { title: textOf(title) }), ...optionsOf(layers) },
  };
}
