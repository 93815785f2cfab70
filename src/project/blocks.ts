import type { Root } from 'mdast';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { findDiagrams } from '../adapters/find-in-mdast.ts';
import type { Block, Renderer } from '../core/api.ts';

const markdown = unified().use(remarkParse).use(remarkFrontmatter, ['yaml', 'toml']).use(remarkGfm).freeze();

async function parseMdx(text: string): Promise<Root> {
  const { default: remarkMdx } = await import('remark-mdx');
  try {
    return markdown().use(remarkMdx).parse(text);
  } catch {
    // Hosts add syntax of their own, such as `{#id}`. What matters here is that MDX finds a fence at any indent.
    const lenient = markdown();
    lenient.data().micromarkExtensions = [{ disable: { null: ['codeIndented', 'htmlFlow'] } }];
    return lenient.parse(text);
  }
}

/** The diagrams of a page, or the one that a diagram file is. `file` need not exist. */
export async function blocksOf(file: string, text: string, renderer: Renderer, lang?: string): Promise<Block[]> {
  const whole = lang ?? (await renderer.languageOf(file));
  if (whole) return [{ lang: whole, source: text, file }];
  const tree = /\.mdx$/i.test(file) ? await parseMdx(text) : markdown.parse(text);
  const found = await findDiagrams(tree, renderer);
  return found.map(({ block }, occurrence) => ({ ...block, file, pageText: text, occurrence }));
}
