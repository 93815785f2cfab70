import parseDeclarations from 'inline-style-parser';
import type { Declaration } from './match-rules.ts';
import { walk, type SvgElement } from './tree.ts';

// CSS can set these too, but with units and a syntax that attributes do not take.
const NOT_AS_ATTRIBUTES = new Set([
  'width',
  'height',
  'd',
  'href',
  'id',
  'class',
  'style',
  'x',
  'y',
  'points',
  'target',
]);

function ownDeclarations(style: string, warn: (message: string) => void): Declaration[] {
  try {
    return parseDeclarations(style).flatMap((item) => {
      if (item.type !== 'declaration') return [];
      const [value = '', flag] = item.value.split('!');
      return [{ property: item.property.toLowerCase(), value: value.trim(), important: flag !== undefined }];
    });
  } catch {
    warn(`The style "${style}" is not valid CSS and was left out.`);
    return [];
  }
}

/** Turns `<style>` rules and `style` attributes into plain attributes, so that no rule is left to leak into a page. */
export async function inlineStyles(root: SvgElement, warn: (message: string) => void): Promise<void> {
  const sheets: SvgElement[] = [];
  const styled = new Set<SvgElement>();
  walk(root, (element) => {
    if (element.name === 'style') sheets.push(element);
    if (element.attrs.style) styled.add(element);
  });
  const matched = sheets.length > 0 ? (await import('./match-rules.ts')).matchRules(root, sheets, warn) : undefined;
  for (const element of matched?.keys() ?? []) styled.add(element);
  for (const element of styled) {
    const { style } = element.attrs;
    const all = [...(matched?.get(element) ?? []), ...(style ? ownDeclarations(style, warn) : [])];
    for (const { property, value } of [...all.filter((one) => !one.important), ...all.filter((one) => one.important)]) {
      if (NOT_AS_ATTRIBUTES.has(property) || !value) continue;
      element.attrs[property] = property === 'transform' ? value.replace(/px|deg/g, '') : value;
    }
  }
}
