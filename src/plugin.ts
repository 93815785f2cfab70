// `inkfence/plugin`: the basics of writing a language.
export { DiagramError, positionAt, type Problem } from './errors/diagnostics.ts';
export { FILL_STYLES } from './contract/drawing.ts';
export type {
  Drawing,
  DrawingEdge,
  DrawingGroup,
  DrawingItem,
  DrawingModel,
  DrawingNode,
  Facts,
  FillStyle,
  Room,
  Sketch,
} from './contract/drawing.ts';
export {
  defineLanguage,
  type DrawContext,
  type FontSource,
  type Language,
  type Packages,
  type ProjectFiles,
} from './contract/language.ts';
export { assertFitsInMemory, assertWithinLimit, limitError, type Limits } from './errors/limits.ts';
export { choiceOption, flagOption, isOff } from './options/fence.ts';
export { chartIds, type Chart, type ChartLink, type Prose, type Stack } from './contract/stack.ts';
export { nearest, suggest } from './errors/nearest.ts';
export { loadIcons, type IconPlace, type Icons } from './kit/icons/load.ts';
export { withinTime } from './errors/time-limit.ts';
export { packageVersion } from './files/packages.ts';
export { fontClass, type FontClass, type MeasureText, type TextStyle } from './text/measure.ts';
export { drawText, plainLabel, wrapText, type TextBlock } from './text/block.ts';
export {
  boxAround,
  boxEncloses,
  boxHolds,
  centreOf,
  grown,
  legsOf,
  unionOf,
  type Box,
  type Point,
} from './svg/geometry.ts';
export { parseSvg } from './svg/parse.ts';
export { readNodes } from './svg/read-markup.ts';
export {
  addClass,
  classesOf,
  findAll,
  h,
  hasClass,
  isElement,
  round,
  textContent,
  visibleText,
  walk,
} from './svg/tree.ts';
export type { SvgElement, SvgNode } from './svg/tree.ts';
export type { Hue, Palette, Slot, Theme } from './theme/types.ts';
export type { Shape, Survey } from './svg/survey.ts';

/** Styles, geometry and HTML labels, for SVG that was made elsewhere. */
export type SvgTools = typeof import('./kit/svg-tools.ts');
export const loadSvgTools = (): Promise<SvgTools> => import('./kit/svg-tools.ts');
