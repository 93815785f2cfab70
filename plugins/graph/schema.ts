import { choice, label, z } from '../../src/kit/data/index.ts';
import { FILL_STYLES } from '../../src/plugin.ts';
import { ARROWHEADS, NODE_KINDS, SHAPES } from '../../src/kit/scene/index.ts';

const color = z.string().optional().describe('A CSS colour for a light page; its dark side is derived');
const icon = z.union([z.string(), z.literal(false)], 'the name of an icon, or false').optional();
const room = z.number().min(0).max(500).optional();

const node = z.strictObject({
  id: label,
  label: label.optional().describe('Default: the id'),
  detail: label.optional().describe('A smaller line under the label'),
  kind: choice(NODE_KINDS).optional().describe('Picks the shape, the colour and the icon'),
  shape: choice(SHAPES).optional(),
  icon,
  badge: label.optional(),
  zone: label.optional(),
  lane: label.optional(),
  link: z.string().optional(),
  fill: color,
  stroke: color,
  textColor: color,
});

const edge = z.strictObject({
  from: label,
  to: label,
  label: label.optional(),
  kind: label.optional().describe('Any word. Two or more kinds bring a legend'),
  style: choice(['solid', 'dashed', 'dotted']).optional(),
  arrowhead: choice(ARROWHEADS).optional(),
  stroke: color,
  width: z.number().positive().max(12).optional(),
});

const zone = z.strictObject({
  id: label,
  label: label.optional(),
  icon,
  nodeIds: z.array(label).optional().describe('Ids of its nodes, or of zones inside it'),
  parent: label.optional(),
  get zones() {
    return z.array(zone).optional();
  },
  fill: color,
  stroke: color,
  labelColor: color,
});

const lane = z.strictObject({ id: label, label: label.optional(), fill: color, stroke: color, labelColor: color });

export const schema = z.strictObject({
  $schema: z.string().optional(),
  title: label.optional(),
  direction: choice(['LR', 'TB', 'TD', 'RL', 'BT']).optional().describe('Default: whichever fits the column'),
  rankSep: room,
  nodeSep: room,
  arrowhead: choice(ARROWHEADS).nullable().optional(),
  style: z
    .strictObject({
      roughness: z.number().min(0).max(5).optional(),
      fillStyle: choice(FILL_STYLES).optional(),
      fontFamily: label.optional().describe('hand, sans, serif or mono'),
    })
    .optional(),
  zones: z.array(zone).optional(),
  lanes: z
    .array(z.union([lane, label.transform((id) => ({ id }) as z.output<typeof lane>)], 'a name, or a map with an id'))
    .optional(),
  nodes: z.array(node).min(1, 'needs at least one node'),
  edges: z.array(edge).optional(),
});

export type Graph = z.output<typeof schema>;
export type Zone = z.output<typeof zone>;
