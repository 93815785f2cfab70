import type { ExtensionPlugin } from 'mermaid';
import { h } from '../../../src/plugin.ts';
import { reserve, stage, warnAt } from './stage.ts';

/** Mermaid takes a bare name for one of the diagram's own set, and `logos-aws` for `logos:aws`. */
function resolve(written: string, fallbackPrefix?: string): string | undefined {
  const icons = stage().icons!;
  const spellings = written.includes(':')
    ? [written, written.replace(/^mermaid-[^:]*:/, '')]
    : [...(fallbackPrefix === 'fa' ? [`fa:${written}`] : []), written, written.replace('-', ':')];
  const name = spellings.find((spelling) => icons.has(spelling));
  if (name) return name;
  warnAt(
    { ruleId: 'mermaid/unknown-icon', message: `There is no icon "${written}".`, hint: icons.suggest(written) },
    written,
    written.split(':').at(-1)!,
  );
  return undefined;
}

/** What stands where an icon is unknown, so that the gap shows. */
const UNKNOWN = 'lucide:circle-help';

const TILE_MARGIN = 0.2;

export const extension: ExtensionPlugin = {
  id: 'icons',
  claims: ['icons'],
  glyphs: {
    glyph(written, { size, fallbackPrefix, paint }) {
      const { icons, context } = stage();
      const name = resolve(written, fallbackPrefix) ?? UNKNOWN;
      const { accent, node } = context.theme.light;
      // Only architecture diagrams name no paint, and their own icons lie on a tile.
      const tile =
        !paint && h('rect', { width: size, height: size, rx: Math.min(context.theme.radius, size / 4), fill: node });
      const margin = tile ? size * TILE_MARGIN : 0;
      const given = typeof paint === 'string' && !paint.startsWith('url') ? paint : undefined;
      // A shape's icon takes the colour of its border, which is too faint for small detail.
      const color = !given || given === node || given === context.theme.light['node-border'] ? accent : given;
      return reserve(() =>
        h(
          'g',
          { class: 'own-colors' },
          tile,
          icons!.draw(name, { x: margin, y: margin, size: size - 2 * margin, color }),
        ),
      );
    },
  },
  inline: [
    {
      pattern: /\bfa[bdlrs]?:fa-[\w-]+/,
      box(written, { font }) {
        const { icons } = stage();
        const name = resolve(written) ?? UNKNOWN;
        const size = font.size * 1.1;
        return {
          width: size + 2,
          height: size,
          baseline: size * 0.84,
          node: reserve((color) => icons!.draw(name, { x: 1, y: 0, size, color })),
        };
      },
    },
  ],
};
