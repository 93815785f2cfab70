import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import type { SvgElement, SvgNode } from './tree.ts';

/** Parses SVG markup. Comments, the doctype and processing instructions are left out. Throws on malformed XML. */
export function parseSvg(markup: string): SvgElement {
  // parseXml has thrown if there is no root element.
  return convert(parseXml(markup).root!);
}

function convert(element: XmlElement): SvgElement {
  const children: SvgNode[] = [];
  for (const child of element.children) {
    if (child instanceof XmlElement) children.push(convert(child));
    else if (child instanceof XmlText) children.push(child.text);
  }
  return { name: element.name, attrs: { ...element.attributes }, children };
}
