import type { Element, ElementContent, Properties } from 'hast';
import { find, html, svg, type Info, type Schema } from 'property-information';
import type { SvgElement, SvgNode } from '../svg/tree.ts';

const known = new Map([html, svg].map((schema) => [schema, new Map<string, Info>()]));

function infoOf(schema: Schema, attribute: string): Info {
  const infos = known.get(schema)!;
  return infos.get(attribute) ?? infos.set(attribute, find(schema, attribute)).get(attribute)!;
}

export function toHast({ name, attrs, children }: SvgElement, outer: Schema = html): Element {
  const schema = name === 'svg' ? svg : outer;
  const properties: Properties = {};
  for (const key in attrs) {
    const info = infoOf(schema, key);
    properties[info.property] = key === 'class' ? attrs[key]!.split(' ') : info.boolean || attrs[key];
  }
  const convert = (child: SvgNode): ElementContent =>
    typeof child === 'string' ? { type: 'text', value: child } : toHast(child, schema);
  return { type: 'element', tagName: name, properties, children: children.map(convert) };
}
