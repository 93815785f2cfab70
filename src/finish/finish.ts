import type { Sketch } from '../contract/drawing.ts';
import type { Fonts } from '../fonts/fonts.ts';
import { withScriptFonts } from '../fonts/scripts.ts';
import type { DescriptionStrings } from '../locale/strings.ts';
import { unionOf } from '../svg/geometry.ts';
import { normalizeIds } from '../svg/ids.ts';
import type { PackedSvg } from '../svg/packed.ts';
import { pack } from '../svg/serialize.ts';
import { survey, type Survey } from '../svg/survey.ts';
import { addClass, findAll, h, type SvgElement } from '../svg/tree.ts';
import { withoutQuotes } from '../theme/stylesheet.ts';
import type { Theme } from '../theme/types.ts';
import type { Opener } from './chart-links.ts';
import { recolor } from './color/recolor.ts';
import { compact } from './compact.ts';
import { paperFor, styleNodes } from './looks/theme-look.ts';
import { placeModel } from './model/place-model.ts';
import { sizeOf, type Prepared, type PrepareOptions } from './prepare.ts';
import { contentName, Rules } from './rules.ts';
import type { StressOptions } from './stress/stress.ts';
import type { Lighting } from './stress/tour.ts';
import { paintByRulesAlone } from './rules-alone.ts';
import { describe } from './text/describe.ts';
import { pinTightLabels, squeezeOverflow } from './text/fit-text.ts';
import { cutLabelGaps } from './text/label-gaps.ts';
import { searchText, separateLabels } from './text/search-text.ts';

export interface FinishOptions extends PrepareOptions {
  sketch: Sketch | undefined;
  strings: DescriptionStrings;
  title: string | undefined;
  alt: string | undefined;
  withLooks: boolean;
  /** A layout for phones is shown only by our CSS, beside a wide one that serves search and has the description. */
  isNarrow?: boolean;
  openers?: readonly Opener[];
  /** Looks at the picture once its text is fitted, before it is restyled. */
  inspect?: (surveyed: Survey) => void;
  /** Adds to the painted picture, before it is compacted. */
  decorate?: (surveyed: Survey, rules: Rules, tour: Lighting | undefined) => void;
  stress?: StressOptions;
}

/** A diagram ready for any page. It is plain data, and is what the cache holds. */
export interface Picture {
  svg: PackedSvg;
  styles: string[];
  title: string;
  description: string;
  /** Its words, for what reads a page as text. */
  text: string;
  width: number;
  height: number;
  /** Below this width its text would be too small, so it scrolls. */
  minWidth: number;
  hasIds: boolean;
  moves: boolean;
  links: string[];
  /** For each opener, a hint if it found no part. */
  misses: (string | null)[];
  /** The page colours that its contrast was worked out for. */
  backgrounds: { light: string; dark: string };
  /** A `DiagramModel` as JSON, since a build seldom reads it. */
  model: string;
  /** The same diagram laid out for a phone, where this layout does not fit one and that one does. */
  narrow?: Picture;
  /** Once it is placed in a page, the id of the element that describes `narrow`. */
  textId?: string;
}

/** Gives the picture's font-family list. */
async function embedFonts(
  svg: SvgElement,
  surveyed: Survey,
  fonts: Fonts,
  theme: Theme,
  rules: Rules,
): Promise<string> {
  const embedded = await fonts.embed(surveyed.labels);
  if (embedded.rules.length === 0) return theme.font;
  for (const rule of embedded.rules) rules.add(rule);
  for (const { attrs } of findAll(svg, (element) => 'font-family' in element.attrs))
    attrs['font-family'] = embedded.rename(attrs['font-family']!);
  return embedded.rename(theme.font);
}

/** Makes any language's drawing readable in both modes, named and small. It works in place. */
export async function finish(prepared: Prepared, options: FinishOptions): Promise<Picture> {
  const { theme, fonts, sketch, warn, isNarrow } = options;
  const { drawing, viewBox, surveyed, marked } = prepared;
  const { svg } = drawing;
  const rules = new Rules();
  const model = placeModel(drawing, surveyed, options.withLooks);
  pinTightLabels(surveyed, fonts);
  squeezeOverflow(surveyed);
  options.inspect?.(surveyed);
  cutLabelGaps(svg, viewBox, surveyed, theme, marked.uncrossed);
  const hasIds = normalizeIds(svg);
  styleNodes(drawing.model, surveyed, theme, rules);
  const endStress =
    options.stress && (await import('./stress/stress.ts')).startStress(drawing, surveyed, options.stress, theme, rules);
  const write = sketch && (await import('./looks/sketch.ts')).sketcher(sketch, surveyed, theme, rules);
  recolor(svg, surveyed, { theme, rules, warn, ...marked, isDark: drawing.isDark, write });
  const painted = sketch && (endStress ?? options.decorate) ? survey(svg, fonts.measure) : surveyed;
  const { lighting, overlay } = endStress?.(painted) ?? {};
  options.decorate?.(painted, rules, lighting);
  const font = await embedFonts(svg, surveyed, fonts, theme, rules);

  const openers = options.openers?.length
    ? (await import('./chart-links.ts')).makeOpeners(options.openers, model, surveyed, theme, rules, options.strings)
    : undefined;
  const added = [...(openers?.boxes ?? []), ...(overlay?.boxes ?? [])];
  const { frame, width, height, minWidth } =
    added.length > 0 ? sizeOf(unionOf([viewBox, ...added]), surveyed, theme) : prepared;
  const links = [...new Set(findAll(svg, ({ name }) => name === 'a').map(({ attrs }) => attrs.href!))];
  const made = describe(drawing, surveyed.labels, options.strings);
  const title = options.title || drawing.title || made.title;
  const description = options.alt || drawing.description || made.description;

  if (!isNarrow || theme.paper !== 'none') svg.children.unshift(...paperFor(frame, theme, rules));
  if (!isNarrow) svg.children.unshift(h('desc', {}, description));
  if (links.length > 0 || options.openers) rules.add('.inkfence svg a:hover text{text-decoration:underline}');
  // A small picture may be shown much larger, by a fence's `width` or in an image.
  compact(svg, frame.width >= 100 && width < 1.5 * frame.width);
  if (!isNarrow) separateLabels(svg);
  // In a group of their own, as the root hands down styles that are meant for the picture.
  if (openers) svg.children.push(h('g', { 'stroke-dasharray': 'none' }, openers.links));
  if (overlay) svg.children.push(overlay.element);
  // An embedded font is part of the look, so it does not give way to the site's.
  const list = withoutQuotes(withScriptFonts(font, fonts.scripts));
  const family = font === theme.font && !theme.isFixed ? `var(--inkfence-font,${list})` : list;
  const rootStyle = `font-family:${family}`;
  rules.add(`.inkfence .${contentName(rootStyle)},svg.${contentName(rootStyle)}{${rootStyle}}`);
  svg.attrs = {
    ...h('svg', {
      class: contentName(rootStyle),
      viewBox: `${frame.x} ${frame.y} ${frame.width} ${frame.height}`,
      width,
      height,
      // An image's children are hidden from assistive technology, which links must not be.
      role: links.length > 0 || openers ? 'group' : 'img',
      'aria-label': title,
      'font-family': !isNarrow && font.replaceAll('"', "'"),
    }).attrs,
    ...svg.attrs,
  };
  const minimum = `--_min:${minWidth}px`;
  rules.add(`.${contentName(minimum)}{${minimum}}`);
  addClass(svg, contentName(minimum));
  if (isNarrow) paintByRulesAlone(svg, rules);
  const backgrounds = { light: theme.light.background, dark: theme.dark.background };
  return {
    svg: pack(svg),
    styles: rules.list(),
    title,
    description,
    text: isNarrow ? '' : searchText(description, surveyed.labels),
    width,
    height,
    minWidth,
    hasIds,
    moves: options.decorate !== undefined,
    misses: openers?.misses ?? [],
    links,
    backgrounds,
    model: JSON.stringify(model),
  };
}
