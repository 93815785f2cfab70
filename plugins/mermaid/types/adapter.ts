import type { RenderContext } from '@mermaid-js/core';
import { type MeasureText } from '../../../src/plugin.ts';
import { stage } from '../addons/stage.ts';

/** Lays one type of diagram out by Mermaid's `layOut`, and corrects what goes in or what comes out. */
type Adapter<Model, Layout> = (
  model: Model,
  context: RenderContext,
  layOut: (model: Model, context: RenderContext) => Layout,
) => Layout;

type Mutable<Data> = Data extends Function ? Data : { -readonly [Key in keyof Data]: Mutable<Data[Key]> };
type Plugin = { layout(model: never, context: RenderContext): unknown };

/** Mermaid exports these types only through its plugins. */
export type ModelOf<Of extends Plugin> = Parameters<Of['layout']>[0];
/** A layout is made anew for each drawing, so it may be changed. */
export type LayoutOf<Of extends Plugin> = Mutable<ReturnType<Of['layout']>>;
export type AdapterOf<Of extends Plugin> = Adapter<ModelOf<Of>, LayoutOf<Of>>;

export const sectionOf = <Values>({ config }: RenderContext, section: string): Values =>
  ((config as Record<string, unknown>)[section] ?? {}) as Values;

/** The same context, with other values in one section of its configuration. */
export const withConfig = (context: RenderContext, section: string, values: object): RenderContext => ({
  ...context,
  config: { ...context.config, [section]: { ...sectionOf<object>(context, section), ...values } },
});

export const measure: MeasureText = (text, style) => stage().context.measure(text, style);
