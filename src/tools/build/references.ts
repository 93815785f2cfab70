// The addresses that a page, a style sheet or a script refers to. Each is parsed, so a comment or a code sample has none.
import { extname } from 'node:path';
import type { DefaultTreeAdapterTypes as Html } from 'parse5';

const ADDRESS_ATTRIBUTES = new Set(['href', 'src', 'poster', 'data', 'background']);
const SOCIAL_MEDIA = /^(og|twitter):(image|video|audio)(:(url|secure_url|src))?$/;

/** Most style sheets hold only embedded fonts and links within the page, and need no parser. */
const MAY_REFER = /url\(\s*(?!["']?(?:data:|#))|@import|image-set\(/i;

async function inCss(css: string): Promise<string[]> {
  if (!MAY_REFER.test(css)) return [];
  const { default: parse } = await import('postcss-value-parser');
  const found: string[] = [];
  parse(css).walk((node, index, siblings) => {
    const before = siblings.slice(Math.max(0, index - 2), index);
    if (node.type === 'string' && before.some(({ type, value }) => type === 'word' && /@import$/i.test(value)))
      found.push(node.value);
    if (node.type !== 'function') return;
    if (/(^|[^\w-])url$/i.test(node.value) && node.nodes[0])
      found.push(node.nodes[0].value.replace(/^(["'])(.*)\1$/, '$2'));
    if (/image-set$/i.test(node.value))
      found.push(...node.nodes.flatMap(({ type, value }) => (type === 'string' ? value : [])));
  });
  return found.map((address) => address.replace(/\\([^\da-f])/gi, '$1'));
}

interface ScriptNode {
  type?: string;
  name?: string;
  value?: unknown;
  source?: ScriptNode;
  callee?: ScriptNode;
  arguments?: ScriptNode[];
}

/** Imports, and `new URL('…', import.meta.url)`. What a script fetches as it runs cannot be known. */
async function inScript(code: string): Promise<string[]> {
  if (!/\b(import|export)\b/.test(code)) return [];
  const { parse } = await import('@babel/parser');
  const waiting: unknown[] = [
    parse(code, { sourceType: 'unambiguous', errorRecovery: true, createImportExpressions: true }).program,
  ];
  const found: string[] = [];
  while (waiting.length > 0) {
    const node = waiting.pop() as ScriptNode;
    const isUrl = node.type === 'NewExpression' && node.callee?.name === 'URL' && node.arguments?.length === 2;
    const address = (isUrl ? node.arguments![0] : node.source)?.value;
    // Any other import names a package.
    if (typeof address === 'string' && (isUrl || /^[./]/.test(address))) found.push(address);
    for (const value of Object.values(node)) if (value && typeof value === 'object') waiting.push(value);
  }
  return found;
}

const inSrcset = (value: string): string[] =>
  Array.from(value.matchAll(/([^\s,](?:\S*[^\s,])?)(?:\s[^,]*)?/g), ([, address]) => address!);

async function inElement({ tagName, attrs, childNodes }: Html.Element): Promise<string[]> {
  const values = new Map(attrs.map(({ name, value }) => [name, value]));
  const text = (): string => childNodes.map((child) => ('value' in child ? child.value : '')).join('');
  const found: string[] = [];
  for (const { name, value } of attrs) {
    if (ADDRESS_ATTRIBUTES.has(name) && (name !== 'data' || tagName === 'object')) found.push(value);
    else if (name.endsWith('srcset')) found.push(...inSrcset(value));
    else if (name === 'srcdoc') found.push(...(await inHtml(value)));
    else if (name === 'style') found.push(...(await inCss(value)));
  }
  const content = tagName === 'meta' ? values.get('content') : undefined;
  if (content && SOCIAL_MEDIA.test(values.get('property') ?? values.get('name') ?? '')) found.push(content);
  if (content && values.get('http-equiv')?.toLowerCase() === 'refresh')
    found.push(/url\s*=\s*["']?([^"']*)/i.exec(content)?.[1] ?? '');
  if (tagName === 'style') found.push(...(await inCss(text())));
  // A script that cannot be parsed does not run either.
  if (tagName === 'script' && values.get('type') === 'module') found.push(...(await inScript(text()).catch(() => [])));
  return found;
}

export async function inHtml(html: string): Promise<string[]> {
  if (!/href|src|poster|data|background|content|import|url\(/i.test(html)) return [];
  const { parse } = await import('parse5');
  const waiting: Html.Node[] = [parse(html, { scriptingEnabled: false })];
  const found: string[] = [];
  for (let node; (node = waiting.pop());) {
    if ('tagName' in node) found.push(...(await inElement(node)));
    if ('content' in node) waiting.push((node as Html.Template).content);
    if ('childNodes' in node) for (const child of node.childNodes) waiting.push(child);
  }
  return found;
}

async function inWebManifest(json: string): Promise<string[]> {
  const found: string[] = [];
  JSON.parse(json, (key, value) => (key === 'src' && typeof value === 'string' && found.push(value), value));
  return found;
}

const READERS: Record<string, (text: string) => Promise<string[]>> = {
  '.css': inCss,
  '.htm': inHtml,
  '.html': inHtml,
  '.js': inScript,
  '.mjs': inScript,
  '.svg': inHtml,
  '.webmanifest': inWebManifest,
  '.xhtml': inHtml,
};

/** Returns undefined for a kind of file that refers to no other. The reader rejects a file that it cannot parse. */
export const readerFor = (name: string): ((text: string) => Promise<string[]>) | undefined =>
  /(^|\/)manifest\.json$/.test(name) ? inWebManifest : READERS[extname(name).toLowerCase()];
