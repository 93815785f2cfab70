import type { DrawingModel } from '../contract/drawing.ts';
import type { Finding } from '../errors/findings.ts';
import { contentsFinder, type Survey } from '../svg/survey.ts';
import { edgeThroughShape, overlappingShapes, textOverflow } from './geometry.ts';
import type { Levels, RuleId } from './levels.ts';
import { isolatedNode, noTitle, similarIds, tooManyNodes, unlabelledBranch, wordyLabel } from './meaning.ts';
import type { Body, Rule } from './rule.ts';

/** Links depend on other files, so they are checked on every build: see links.ts. */
const RULES: Record<Exclude<RuleId, 'broken-link'>, Rule> = {
  'too-many-nodes': tooManyNodes,
  'wordy-label': wordyLabel,
  'isolated-node': isolatedNode,
  'unlabelled-branch': unlabelledBranch,
  'similar-ids': similarIds,
  'overlapping-shapes': overlappingShapes,
  'text-overflow': textOverflow,
  'edge-through-shape': edgeThroughShape,
  'no-title': noTitle,
};

const MAX_OF_A_RULE = 10;

export function lint(given: DrawingModel | undefined, surveyed: Survey, isNamed: boolean, levels: Levels): Finding[] {
  const model = given ?? { nodes: [], edges: [] };
  const contentsOf = contentsFinder(surveyed);
  const bodies = model.nodes.flatMap((node): Body[] => {
    const contents = contentsOf(node.elements);
    // Neither a thin bar nor the patch behind a slanted label is a node's body.
    const areas = contents.shapes.map(({ box, element, matrix }) =>
      Math.min(box.width, box.height) <= 12 || (matrix[1] !== 0 && (element.attrs.stroke ?? 'none') === 'none')
        ? -1
        : box.width * box.height,
    );
    const shape = contents.shapes[areas.indexOf(Math.max(0, ...areas))];
    const { fill, stroke = 'none' } = shape?.element.attrs ?? {};
    return shape && (fill !== 'none' || stroke !== 'none') ? [{ node, shape, contents }] : [];
  });
  return Object.entries(RULES).flatMap(([id, rule]) => {
    const setting = levels[id as RuleId];
    const problems = setting ? rule({ model, isNamed, bodies, contentsOf }, setting.max ?? 0) : [];
    const severity = setting?.level === 'error' ? 'error' : 'warning';
    const more = problems.length - MAX_OF_A_RULE;
    if (more > 0) problems[MAX_OF_A_RULE - 1]!.message += ` There are ${more} more like it.`;
    return problems.slice(0, MAX_OF_A_RULE).map((problem): Finding => ({ ...problem, severity, ruleId: `lint/${id}` }));
  });
}
