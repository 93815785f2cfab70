import type { Parent, Node } from 'unist';

/** Where a diagram stands in a tree. */
export interface Spot {
  node: Node;
  parent: Parent;
}

function holds(tree: Node, node: Node): boolean {
  return tree === node || ((tree as Parent).children?.some((child) => holds(child, node)) ?? false);
}

/**
 * Puts each figure in its spot, and the style at the top level before the first of them. There it outlives
 * a figure that a tab or a fold takes out of the page.
 */
export function splice(tree: Parent, spots: readonly Spot[], figures: readonly Node[], style: Node): void {
  const first = tree.children.findIndex((child) => holds(child, spots[0]!.node));
  for (const [i, { node, parent }] of spots.entries()) {
    parent.children[parent.children.indexOf(node)] = { ...figures[i]!, position: node.position };
  }
  tree.children.splice(first, 0, style);
}
