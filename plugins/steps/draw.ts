import { DiagramError, loadIcons, suggest, type DrawContext, type Drawing } from '../../src/plugin.ts';
import { drawScene, type Scene, type SceneNode } from '../../src/scene/index.ts';
import { parse } from './parse.ts';
import { iconOfVerb } from './verbs.ts';

const LAYOUTS = new Map<string, Pick<Scene, 'layout' | 'direction'>>([
  ['auto', { layout: 'path' }],
  ['lr', { layout: 'path', direction: 'LR' }],
  ['tb', { layout: 'path', direction: 'TB' }],
  ['snake', { layout: 'snake' }],
]);

export async function draw(source: string, context: DrawContext): Promise<Drawing> {
  const { layout: named = 'auto' } = context.options;
  const layout = LAYOUTS.get(named.toLowerCase());
  if (!layout)
    throw new DiagramError({
      ruleId: 'fence/option',
      message: `Steps have no layout "${named}".`,
      hint: suggest(named, [...LAYOUTS.keys()]),
    });
  const { steps, links } = parse(source, context.limits);
  const icons = await loadIcons(context);
  const found = steps.map(({ id }) => iconOfVerb(id) ?? icons.product(id));
  // Where no verb is known, as in another language, a row of equal icons would say nothing.
  const plain = found.some(Boolean) ? 'lucide:circle-dot' : undefined;
  let number = 0;
  const nodes = steps.map(({ isQuestion, ...step }, i): SceneNode =>
    isQuestion
      ? { ...step, shape: 'diamond', hue: 'orange' }
      : { ...step, icon: found[i] ?? plain, badge: String(++number) },
  );
  return drawScene({ kind: 'Steps', nodes, edges: links, ...layout }, context);
}
