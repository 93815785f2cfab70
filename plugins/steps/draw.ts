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
  let number = 0;
  const nodes = steps.map(({ isQuestion, ...step }, i): SceneNode =>
    isQuestion
      ? { ...step, shape: 'diamond', hue: 'orange' }
      : { ...step, icon: found[i] ?? plain, badge: String(++number) },
  );
  return drawFittedScene({ kind: 'Steps', nodes, edges: links, ...layout }, context);
}
