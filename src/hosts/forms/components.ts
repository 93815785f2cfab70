// `<Mermaid value="…">` as Docusaurus has it, and `<Mermaid chart="…">` as Nextra and Fumadocs have.
import { createRequire } from 'node:module';
import type { Node, Parent } from 'unist';
import { ourOptions } from './fences.ts';
import { computedBlock, inlineBlock, type FoundBlock } from './found-block.ts';

const require = createRequire(import.meta.url);

const SOURCE_PROPS = ['value', 'chart'];

/** The string that a JavaScript expression is, if it is a plain one. */
export function stringLiteral(code: string): string | undefined {
  try {
    const expression = (require('@babel/parser') as typeof import('@babel/parser')).parseExpression(code);
    if (expression.type === 'StringLiteral') return expression.value;
    if (expression.type === 'TemplateLiteral' && expression.expressions.length === 0)
      return expression.quasis[0]!.value.cooked ?? undefined;
  } catch {
    // The host reports its own syntax errors.
  }
  return undefined;
}

/** A prop with no `value` is computed. */
export interface Prop {
  name: string;
  value: string | undefined;
  line: number;
}

export function componentBlock(props: readonly Prop[], line: number): FoundBlock | undefined {
  const known = props.flatMap(({ name, value }) => (value === undefined ? [] : [[name, value] as const]));
  const options = ourOptions(known);
  const source = props.findLast(({ name }) => SOURCE_PROPS.includes(name));
  if (!source) return undefined;
  if (source.value === undefined) return { ...computedBlock(line), options };
  // Those components read `\n` as a line end, since a JSX string has no escapes.
  const isEscaped = source.name === 'chart' && !source.value.trim().includes('\n');
  return inlineBlock(isEscaped ? source.value.replaceAll('\\n', '\n') : source.value, source.line, options);
}

interface JsxElement extends Parent {
  name: string | null;
  attributes: (Partial<Node> & { name?: string; value?: string | { value: string } | null })[];
}

export const isMermaidComponent = (node: Node): boolean =>
  node.type.startsWith('mdxJsx') && (node as JsxElement).name === 'Mermaid';

/** The block for a node for which `isMermaidComponent` is true. */
export function jsxBlock(node: Node): FoundBlock | undefined {
  const line = node.position?.start.line ?? 1;
  const props = (node as JsxElement).attributes.map(({ name, value, position }) => ({
    // A spread may hold the source.
    name: name ?? 'value',
    value: name === undefined ? undefined : typeof value === 'string' ? value : value ? stringLiteral(value.value) : '',
    line: position?.start.line ?? line,
  }));
  return componentBlock(props, line);
}
