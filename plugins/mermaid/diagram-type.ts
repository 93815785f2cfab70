// All that we know of one type of diagram. Each module of `types/` fills this in.
import type { DiagramPlugin } from '@mermaid-js/core';
import type { Prepared, Warning } from 'mermaid';
import type { Drawing, Palette, Problem, Room, SvgElement, Theme } from '../../src/plugin.ts';
import type { Config } from './config.ts';
import type { Engine, Graph, Layout as GraphLayout } from './graph/model.ts';
import type { Reading } from './parts.ts';
import type { Context, Squeeze, Stage } from './stage.ts';

/** The settings of Mermaid 11 that Mermaid 13 dropped, and that we carry out. */
export interface KeptSettings {
  lookName?: string;
  seed?: number;
  css?: string;
}

/** A stage after Mermaid has drawn on it. */
export interface Rendered<Model = unknown> extends Stage {
  svg: SvgElement;
  /** Of the `viewBox`. */
  width: number;
  resolved: Prepared['config'] & { kept?: KeptSettings };
  model: Model;
  warnings: Warning[];
  /** False when the author or the site chose one of Mermaid's own themes. */
  themed: boolean;
  /** Whether the settings chose colours for a dark page. */
  isDark: boolean;
}

/** Draws for a room of the shared layout, or with Mermaid's own engine and perhaps squeezed. */
export type Render = (how: Partial<Pick<Stage, 'room' | 'squeeze'>>) => Rendered;

/** By an element's class: what Mermaid has no variable for. A rule that returns `'remove'` removes the element. */
export type Rules = Record<string, (element: SvgElement, rendered: Rendered) => 'remove' | void>;
/** By Mermaid's code: a problem in an author's terms. `at` finds its place, where Mermaid gives none. */
export type Rewordings = Record<string, { message?: string; hint: string; at?: RegExp }>;
export type Step = Pick<Squeeze, 'level' | 'rearranges'>;
export type LayOut<Model, Layout> = (model: Model, context: Context) => Layout;

export interface DiagramType<Model = unknown, Layout = unknown> {
  plugin: DiagramPlugin;
  /** In words, such as "Sequence diagram". */
  kind: string;
  /** Escapes what Mermaid's parser would refuse. No line may move. */
  escape?(body: string): string;
  needsUtc?: boolean;
  /** Mermaid's defaults are made for a whole screen, and these settings for a column of text. */
  config?: Config | ((source: string, themed: boolean) => Config);
  /** Set where a colour for each participant, class or subgraph would mean nothing. */
  isPlain?: boolean;
  /** Set where boxes keep their width whatever they hold, so that a long name is cut to fit. */
  hasFixedBoxes?: boolean;
  /** Its own theme variables. `strong` and `soft` are the theme's series. */
  colors?(palette: Palette, strong: string[], soft: string[]): Config;
  /** Colours that it paints with whatever its variables say, each with the theme's colour to put in its place. */
  fixedColors?(theme: Theme): Record<string, string>;
  /** Corrects what goes into Mermaid's `layOut`, or what comes out. */
  layout?(model: Model, context: Context, layOut: LayOut<Model, Layout>): Layout;
  /** The same for the engine that places its graph. */
  placeGraph?(graph: Graph, engine: Engine, stage: Stage): GraphLayout;
  /** Set when it can be made narrower. Gives settings for its section, of which each number is a maximum. */
  narrow?(squeeze: Squeeze): Config;
  /** The squeezes worth trying when it is `excess` times too wide. Default: each level. */
  steps?(excess: number, room: Room): Step[];
  /** Set when it has a narrower layout of its own, in place of squeezes. */
  narrower?(drawing: Drawing, rendered: Rendered<Model>): NonNullable<Drawing['narrower']>;
  /** Set when the shared layout may take over from the author's arrangement where the layout may turn. */
  mayRearrange?: boolean;
  rules?: Rules;
  /** Changes the whole picture, after the rules. */
  restyle?(rendered: Rendered<Model>): void;
  read?(model: Model): Reading;
  /** Warns of what Mermaid drops or misreads without a word. */
  check?(rendered: Rendered<Model>): void;
  /** Whether Mermaid warns of something that the picture gets right. */
  isFalseAlarm?(warning: Warning, model: Model): boolean;
  rewordings?: Rewordings;
  /** Arrows of other types that authors write here, and the advice for them. */
  wrongArrows?: [pattern: RegExp, hint: string];
  /** Explains a syntax error that Mermaid's message explains only in general. */
  explain?(line: string, column: number): Partial<Problem> | undefined;
}

type Mutable<Data> = Data extends Function ? Data : { -readonly [Key in keyof Data]: Mutable<Data[Key]> };
type Plugin = { layout(model: never, context: never): unknown };

/** Mermaid exports these types only through its plugins. */
export type ModelOf<Of extends Plugin> = Parameters<Of['layout']>[0];
/** A layout is made anew for each drawing, so it may be changed. */
export type LayoutOf<Of extends Plugin> = Mutable<ReturnType<Of['layout']>>;
type TypeOf<Of extends Plugin> = DiagramType<ModelOf<Of>, LayoutOf<Of>>;
export type AdapterOf<Of extends Plugin> = NonNullable<TypeOf<Of>['layout']>;

/** Types each hook by the plugin's model and layout. */
export const defineType = <Of extends Plugin>(plugin: Of, type: Omit<TypeOf<Of>, 'plugin'>): DiagramType =>
  ({ ...type, plugin }) as unknown as DiagramType;
