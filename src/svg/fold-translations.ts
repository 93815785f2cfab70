// Engines put each node in a group that only moves it. Moving its parts instead takes fewer bytes.
import svgpath from 'svgpath';
import { isElement, round, type SvgElement, type SvgNode } from './tree.ts';

const TRANSLATION = /^translate\((-?[\d.]+)[ ,]+(-?[\d.]+)\)$/;
const PLACES: Record<string, string[] | undefined> = {
  rect: ['x', 'y'],
  text: ['x', 'y'],
  tspan: ['x', 'y'],
  circle: ['cx', 'cy'],
  path: [],
};

/** A transform, a clip or a gradient would stay behind. */
function canMove(node: SvgNode): boolean {
  if (!isElement(node)) return true;
  const { name, attrs, children } = node;
  return (
    PLACES[name]?.every((key) => Number.isFinite(Number(attrs[key] ?? 0))) === true &&
    !('transform' in attrs) &&
    !/\.\d{3}/.test(attrs.d ?? '') &&
    !Object.values(attrs).some((value) => value.startsWith('url(')) &&
    children.every(canMove)
  );
}

function move({ name, attrs, children }: SvgElement, by: [x: number, y: number]): void {
  if (attrs.d)
    attrs.d = svgpath(attrs.d)
      .translate(...by)
      .round(2)
      .toString();
  for (const [i, key] of PLACES[name]!.entries())
    if (name !== 'tspan' || key in attrs) attrs[key] = String(round(Number(attrs[key] ?? 0) + by[i]!));
  for (const child of children) if (isElement(child)) move(child, by);
}

/** Leaves such groups with no attributes. */
export function foldTranslations(element: SvgElement): void {
  const { name, attrs, children } = element;
  const [, x, y] = (name === 'g' && Object.keys(attrs).length === 1 && TRANSLATION.exec(attrs.transform ?? '')) || [];
  const parts = children.filter(isElement);
  if (!x || !parts.every(canMove)) return parts.forEach(foldTranslations);
  for (const part of parts) move(part, [Number(x), Number(y)]);
  delete attrs.transform;
}
