import { choiceOption, loadIcons, type DrawContext, type Drawing } from '../../src/plugin.ts';
import { drawFittedScene, type Scene, type SceneNode } from '../../src/kit/scene/index.ts';
import { parse } from './parse.ts';
import { iconOfVerb } from './verbs.ts';

const LAYOUTS = {
  auto: { layout: 'path' },
  lr: { layout: 'path', direction: 'LR' },
  tb: { layout: 'path', direction: 'TB' },
  snake: { layout: 'snake' },
} satisfies Record<string, Partial<Scene>>;

export async function draw(source: string, context: DrawContext): Promise<Drawing> {
  const layout = LAYOUTS[choiceOption(context.options, 'layout', ['auto', 'lr', 'tb', 'snake']) ?? 'auto'];
  const { steps, links } = parse(source, context.limits);
  const icons = await loadIcons(context);
  const found = steps.map(({ id }) => iconOfVerb(id) ?? icons.product(id));
  // Where no verb is known, as in another language, a row of equal icons would say nothing.
  const plain = found.some(Boolean) ? 'lucide:circle-dot' : undefined;
  const counted = steps.filter(({ role }) => !role);
  // The author's numbers, where they tell all steps apart.
  const isNumbered = new Set(counted.flatMap(({ number }) => number ?? [])).size === counted.length;
  let count = 0;
  const nodes = steps.map(({ number, icon, ...step }, i): SceneNode => {
    // Counted numbers and guessed icons are no edit of the author's.
    const node = { ...step, facts: {}, style: { icon } };
    const own = icon === 'none' ? undefined : icon;
    if (step.role === 'decision') return { ...node, shape: 'diamond', hue: 'orange', icon: own };
    if (step.role === 'end') return { ...node, shape: 'pill', hue: 'gray', icon: own };
    return { ...node, icon: icon ? own : (found[i] ?? plain), badge: isNumbered ? number : String(++count) };
  });
  const turns = new Map(steps.map(({ id }, i) => [id, i]));
  const forks = links
    .filter(({ from, to, label }) => !label && turns.get(from)! < turns.get(to)!)
    .map(({ from }) => from);
  // Steps that are done side by side stand evenly about the line, as in a layered graph.
  const isParallel =
    layout.layout === 'path' && new Set(forks).size < forks.length && !steps.some(({ role }) => role === 'decision');
  return drawFittedScene(
    { kind: 'Steps', nodes, edges: links, ...layout, ...(isParallel && { layout: 'layered' }) },
    context,
  );
}
