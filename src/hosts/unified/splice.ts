import type { Literal, Node, Parent } from 'unist';

/** Where a diagram stands in a tree. */
export interface Spot {
  node: Node;
  parent: Parent;
  /** The part of the node's markup that the diagram is, when it is a comment in raw HTML. */
  range?: [start: number, end: number];
}

const childrenOf = (node: Node): Node[] => (node as Parent).children ?? [];
export const holds = (tree: Node, test: (node: Node) => boolean): boolean =>
  test(tree) || childrenOf(tree).some((child) => holds(child, test));
const isParagraph = (node: Node): boolean =>
  node.type === 'paragraph' || (node as { tagName?: string }).tagName === 'p';
const isBlank = (node: Node): boolean =>
  node.type === 'break' || (node.type === 'text' && !String((node as Literal).value).trim());

/** HTML allows no figure in a `<p>`, so a paragraph is cut around each part of it that holds one. */
function splitParagraph(paragraph: Node, isFigure: (node: Node) => boolean): Node[] {
  const parts: Node[] = [];
  let words: Node[] = [];
  const endParagraph = (): void => {
    if (!words.every(isBlank)) parts.push({ ...paragraph, children: words } as Parent);
    words = [];
  };
  for (const child of childrenOf(paragraph)) {
    if (holds(child, isFigure)) {
      endParagraph();
      parts.push(child);
    } else words.push(child);
  }
  endParagraph();
  return parts;
}

export function liftOutOfParagraphs(node: Node, isFigure: (node: Node) => boolean): void {
  if (isFigure(node) || !holds(node, isFigure)) return;
  (node as Parent).children = childrenOf(node).flatMap((child) => {
    if (!isFigure(child) && isParagraph(child) && holds(child, isFigure)) return splitParagraph(child, isFigure);
    liftOutOfParagraphs(child, isFigure);
    return [child];
  });
}

/** What takes the place of each spot's node: its figures, and any markup around them. */
export function replacements(spots: readonly Spot[], figures: readonly Node[]): Map<Node, Node[]> {
  const byNode = new Map<Node, Node[]>();
  for (const [i, { node, range }] of spots.entries()) {
    const markup = (start?: number, end?: number): Literal[] => {
      const value = range ? String((node as Literal).value).slice(start, end) : '';
      return value.trim() ? [{ type: node.type, value }] : [];
    };
    const [earlier, next] = [byNode.get(node) ?? markup(0, range?.[0]), spots[i + 1]];
    byNode.set(node, [
      ...earlier,
      figures[i]!,
      ...markup(range?.[1], next?.node === node ? next.range?.[0] : undefined),
    ]);
  }
  return byNode;
}

/**
 * Puts each figure in its spot, and the style at the top level before the first of them. There it outlives
 * a figure that a tab or a fold takes out of the page.
 */
export function splice(
  tree: Parent,
  spots: readonly Spot[],
  figures: readonly Node[],
  style: Node,
  script?: Node,
): void {
  const placed = new Set<Node>(spots.map(({ node }, i) => ({ ...figures[i]!, position: node.position })));
  const byNode = replacements(spots, [...placed]);
  for (const parent of new Set(spots.map((spot) => spot.parent)))
    parent.children = parent.children.flatMap((child) => byNode.get(child) ?? child);
  const isFigure = (node: Node): boolean => placed.has(node);
  liftOutOfParagraphs(tree, isFigure);
  tree.children.splice(
    tree.children.findIndex((child) => holds(child, isFigure)),
    0,
    style,
  );
  if (script) tree.children.push(script);
}
