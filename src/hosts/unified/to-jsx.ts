// Figures for MDX that compiles to React. Their content is set as HTML, so React does not compare it with what a
// minifier made of it, and a site's own components for `a`, `pre` or `details` stay out of it.
import type { RootContent } from 'mdast';
import { find, hastToReact, html } from 'property-information';
import { serialize } from '../../svg/serialize.ts';
import type { SvgElement } from '../../svg/tree.ts';

const attribute = (name: string, value: unknown): object => ({ type: 'mdxJsxAttribute', name, value });

function innerHtml(markup: string): object {
  const key = { type: 'Identifier', name: '__html' };
  const property = { type: 'Property', kind: 'init', key, value: { type: 'Literal', value: markup } };
  const expression = { type: 'ObjectExpression', properties: [property] };
  const estree = { type: 'Program', sourceType: 'module', body: [{ type: 'ExpressionStatement', expression }] };
  const value = `{__html: ${JSON.stringify(markup)}}`;
  return attribute('dangerouslySetInnerHTML', { type: 'mdxJsxAttributeValueExpression', value, data: { estree } });
}

export function toJsx(element: SvgElement): RootContent {
  const attributes = Object.entries(element.attrs).map(([name, value]) => {
    const { property, space, boolean, overloadedBoolean } = find(html, name);
    return attribute(
      space ? (hastToReact[property] ?? property) : name,
      boolean || (overloadedBoolean && !value) ? null : value,
    );
  });
  const markup = serialize({ ...element, attrs: {} }).slice(`<${element.name}>`.length, -`</${element.name}>`.length);
  if (element.children.length > 0) attributes.push(innerHtml(markup));
  const node = { type: 'mdxJsxFlowElement', name: element.name, attributes, children: [] };
  return { ...node, data: { _mdxExplicitJsx: true } } as unknown as RootContent;
}
