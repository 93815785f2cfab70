// `focus` and `tour`, around the painting of a picture.
import type { Drawing } from '../../contract/drawing.ts';
import type { TourStep } from '../../contract/tour.ts';
import type { Problem } from '../../errors/diagnostics.ts';
import type { Box } from '../../svg/geometry.ts';
import type { Survey } from '../../svg/survey.ts';
import type { SvgElement } from '../../svg/tree.ts';
import type { Theme } from '../../theme/types.ts';
import type { Rules } from '../rules.ts';
import { ShapeCopies } from '../shape-copies.ts';
import { addHalos, applyFocus, focusedParts } from './focus.ts';
import { NamedParts } from './named-parts.ts';
import { lightSteps, markTargets, namedBySteps, numberParts, type Lighting } from './tour.ts';

export interface StressOptions {
  focus: string | undefined;
  tour: readonly TourStep[] | undefined;
  report(problem: Problem): void;
}

export interface Stressed {
  lighting?: Lighting;
  /** To draw over the picture, which must grow to hold `boxes`. */
  overlay?: { element: SvgElement; boxes: Box[] };
}

/** Does what must come before painting, and gives a function for what must come after. */
export function startStress(
  { svg, model = { nodes: [], edges: [] } }: Drawing,
  surveyed: Survey,
  { focus, tour, report }: StressOptions,
  theme: Theme,
  rules: Rules,
): (painted: Survey) => Stressed {
  const parts = new NamedParts(model, surveyed);
  const focused = focus ? focusedParts(focus, parts, report) : [];
  const named = tour && namedBySteps(tour, parts, report);
  if (focused.length > 0) applyFocus(focused, parts, theme);
  return (painted) => {
    const copies = new ShapeCopies(theme, rules);
    parts.useSurvey(painted);
    addHalos(focused, parts, copies);
    const made = named && {
      lighting: lightSteps(named, parts, copies, rules),
      overlay: numberParts(tour, named, parts, theme, rules),
    };
    if (named) markTargets(named, parts);
    for (const { region } of new Set([focused, named ?? []].flat(2)))
      if (region) svg.children.push(region.shape.element);
    copies.insert(svg);
    return made ?? {};
  };
}
