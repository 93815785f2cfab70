import parseDeclarations from 'inline-style-parser';
import { attributesFor } from './css-values.ts';
import type { Declaration } from './match-rules.ts';
import { walk, type SvgElement } from './tree.ts';

const NO_PROPERTIES = new Set(['href', 'id', 'class', 'style', 'points', 'target']);
/** Engines set these for their HTML, with selectors that reach shapes too. An author means them. */
const GEOMETRY = new Set(['width', 'height', 'x', 'y', 'd']);

function geometryValue({ name }: SvgElement, property: string, value: string): string | undefined {
  if (property === 'd') return /^path\(\s*["'](.*)["']\s*\)$/s.exec(value)?.[1];
  return /^(svg|text|tspan)$/.test(name) || value === 'auto' ? undefined : value.replace(/px$/, '');
}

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

/**
 * Turns `<style>` rules and `style` attributes into plain attributes, so that no rule is left to leak into a page.
 * For SVG that `isAuthored`, and is no engine's, CSS sets sizes too, and each rule that is left out is a warning.
 */
export async function inlineStyles(
  root: SvgElement,
  warn: (message: string) => void,
  { isAuthored = false } = {},
): Promise<void> {
  const sheets: SvgElement[] = [];
  const styled = new Set<SvgElement>();
  walk(root, (element) => {
    if (element.name === 'style') sheets.push(element);
    if (element.attrs.style) styled.add(element);
  });
  const matched =
    sheets.length > 0 ? (await import('./match-rules.ts')).matchRules(root, sheets, warn, isAuthored) : undefined;
  for (const element of matched?.keys() ?? []) styled.add(element);
  for (const element of styled) {
    const { style } = element.attrs;
    const all = [...(matched?.get(element) ?? []), ...(style ? ownDeclarations(style, warn) : [])];
    for (const { property, value } of [...all.filter((one) => !one.important), ...all.filter((one) => one.important)]) {
      const given = GEOMETRY.has(property) ? isAuthored && geometryValue(element, property, value) : value;
      if (NO_PROPERTIES.has(property) || !given) continue;
      for (const [name, own] of attributesFor(property, given)) element.attrs[name] = own;
    }
  }
}
