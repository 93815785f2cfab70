import type { Box, Point } from '../../svg/geometry.ts';
import type { TextBlock } from '../../svg/text-block.ts';
import type { Hue } from '../../theme/types.ts';

export const SHAPES = [
  'rectangle',
  'pill',
  'ellipse',
  'diamond',
  'hexagon',
  'cylinder',
  'rings',
  'tube',
  'document',
  'double',
] as const;
export type Shape = (typeof SHAPES)[number];
export type Dash = 'solid' | 'dashed' | 'dotted';
export type Direction = 'LR' | 'RL' | 'TB' | 'BT';
export const ARROWHEADS = ['arrow', 'triangle', 'open', 'dot', 'diamond', 'bar', 'none'] as const;
export type Arrowhead = (typeof ARROWHEADS)[number];

/** Where the source names a part. */
interface Located {
  line?: number;
  column?: number;
}

export interface NodeLook {
  /** Default: the theme's colours for nodes. */
  hue?: Hue;
  icon?: string;
  dashed?: boolean;
}

export interface SceneNode extends Located, NodeLook {
  id: string;
  label: string;
  /** A smaller line under the label. */
  detail?: string;
  shape?: Shape;
  /** A number or a short mark on its corner. */
  badge?: string;
  /** Its looks during the steps of an animation, such as `0-2` or `3-`. */
  states?: (NodeLook & { steps: string })[];
  step?: number;
  fill?: string;
  stroke?: string;
  textColor?: string;
  link?: string;
  /** The id of its zone, or of its band. */
  group?: string;
}

export interface SceneEdge extends Located {
  from: string;
  to: string;
  label?: string;
  /** Edges of a kind look alike, and two or more kinds bring a legend. */
  kind?: string;
  dash?: Dash;
  stroke?: string;
  width?: number;
  arrowhead?: Arrowhead;
  step?: number;
}

export interface SceneGroup extends Located {
  id: string;
  label: string;
  icon?: string;
  /** The zone that holds it. */
  group?: string;
  fill?: string;
  stroke?: string;
  labelColor?: string;
}

/** What to draw. Ids must be unique, and zones must not hold each other in a circle. */
export interface Scene {
  /** The kind of diagram in words. */
  kind: string;
  title?: string;
  nodes: SceneNode[];
  edges: SceneEdge[];
  groups?: SceneGroup[];
  /**
   * `zones` (the default) is a layered graph whose groups may nest. In `lanes` each group runs along the flow, and in
   * `stages` across it; both need every node in a group. `path` follows the first edge out of each node in a straight line, and `snake` winds that line.
   */
  layout?: 'zones' | 'lanes' | 'stages' | 'path' | 'snake';
  /** By default, whichever fits the column. */
  direction?: Direction;
  /** In `zones`, each node takes the first layer that it can, as tasks that start when ready do. By default edges are kept short. */
  startsEarly?: boolean;
  /** The room between layers, and between the nodes of one. */
  rankSep?: number;
  nodeSep?: number;
  /** Looks of nodes to explain under the picture. */
  legend?: (NodeLook & { label: string })[];
}

export interface Size {
  width: number;
  height: number;
}

/** A group's label with its icon. */
export interface Title extends Size {
  block: TextBlock;
  /** The same on two lines, where it has one and can break at a space. */
  folded?: Title;
}

/** The room that each part needs. Edges are by their place in the scene's list. */
export interface Sizes {
  nodes: Map<string, Size>;
  titles: Map<string, Title>;
  labels: (Size | undefined)[];
}

export interface GroupBox extends Box {
  title: Title;
  titleAt: 'corner' | 'top' | 'left';
}

export interface Layout extends Size {
  nodes: Map<string, Box>;
  groups: Map<string, GroupBox>;
  /** Lines at right angles from box to box, and the middle of each label. */
  edges: { points: Point[]; label?: Point }[];
}
