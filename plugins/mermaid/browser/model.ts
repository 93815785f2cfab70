import { findAll, hasClass, isElement, type DrawingModel, type SvgElement } from '../../../src/plugin.ts';

/** Mermaid 11 names a node's element `<picture>-<kind>-<id>-<count>`. */
const NODE_ID = /(?:^|-)(?:flowchart|state|classId|entity)-(.+)-\d+$/;

/**
 * The built-in engine's model of the same source, with the elements of Mermaid 11's picture. There is none unless
 * every node and edge is found.
 */
export function matchModel(model: DrawingModel | undefined, svg: SvgElement): DrawingModel | undefined {
  if (!model) return undefined;
  const withClass = (...names: string[]) => findAll(svg, (element) => names.some((name) => hasClass(element, name)));
  if (model.order === 'sequence') return matchSequence(model, svg, withClass('messageLine0', 'messageLine1'));

  const drawn = withClass('node', 'rough-node', 'icon-shape', 'image-shape');
  const idOf = ({ attrs }: SvgElement) => NODE_ID.exec(attrs.id ?? '')?.[1];
  const nodes = model.nodes.map((node) => {
    const id = node.role && node.role !== 'decision' && !node.label ? `${node.group ?? 'root'}_${node.role}` : node.id;
    return { ...node, elements: drawn.filter((element) => idOf(element) === id) };
  });
  const frames = withClass('cluster', 'statediagram-cluster');
  const groups = model.groups?.map((group) => ({
    ...group,
    elements: frames.filter((frame) => idOf(frame) === group.id || frame.attrs.id?.endsWith(`-${group.id}`)),
  }));

  // A line's name holds those of its ends, or else its number in the source.
  const lines = new Set(findAll(svg, ({ name, attrs }) => name === 'path' && 'data-edge' in attrs));
  const labels = withClass('edgeLabel');
  const edges = model.edges.map((edge, index) => {
    const ends = [`L_${edge.from}_${edge.to}_`, `id_${edge.from}_${edge.to}_`];
    const line = [...lines].find(({ attrs: { 'data-id': id = '' } }) => {
      const name = id.replace(/entity-(.+?)-\d+/g, '$1');
      return name === `edge${index}` || ends.some((start) => name.startsWith(start));
    });
    if (!line) return { ...edge, elements: [] };
    lines.delete(line);
    const isItsLabel = (part: SvgElement) => part.attrs['data-id'] === line.attrs['data-id'];
    return {
      ...edge,
      elements: [line, ...labels.filter(({ children }) => children.filter(isElement).some(isItsLabel))],
    };
  });
  return whole({ ...model, nodes, edges, groups });
}

function matchSequence(model: DrawingModel, svg: SvgElement, lines: SvgElement[]): DrawingModel | undefined {
  if (lines.length !== model.edges.length) return undefined;
  const nodes = model.nodes.map((node) => ({
    ...node,
    elements: findAll(svg, ({ attrs }) => attrs['data-et'] === 'participant' && attrs['data-id'] === node.id),
  }));
  // A message's words come just before its line.
  const messages: SvgElement[][] = [[]];
  for (const part of findAll(svg, (element) => hasClass(element, 'messageText') || lines.includes(element))) {
    if (lines.includes(part)) messages.push([]);
    messages.at(lines.includes(part) ? -2 : -1)!.unshift(part);
  }
  const edges = model.edges.map((edge, index) => ({ ...edge, elements: messages[index]! }));
  return whole({ nodes, edges, order: 'sequence' });
}

const whole = (model: DrawingModel): DrawingModel | undefined =>
  [...model.nodes, ...model.edges].every(({ elements }) => elements.length > 0) ? model : undefined;
