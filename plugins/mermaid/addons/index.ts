// What Mermaid leaves to add-ons. Each is imported when a diagram first needs it.
import type { LazyExtension, Mermaid } from 'mermaid';
import { USES_HTML } from './html-tags.ts';

export const USES_ICONS = /icon|\bfa[bdlrs]?[: ]+fa-|architecture-beta|treeView-beta/i;

const whenSourceHas = (pattern: RegExp): LazyExtension['needs'] => {
  return (_parse, { source = '' }) => pattern.test(source);
};

/** The settings of Mermaid 11 that Mermaid 13 dropped, and that we carry out. They resolve under `kept`. */
const KEPT_SETTINGS = { look: 'lookName', handDrawnSeed: 'seed', themeCSS: 'css' };
export interface KeptSettings {
  lookName?: string;
  seed?: number;
  css?: string;
}

const EXTENSIONS: LazyExtension[] = [
  { id: 'icons', claims: ['icons'], needs: whenSourceHas(USES_ICONS), load: () => import('./icons.ts') },
  { id: 'maths', needs: whenSourceHas(/\$\$[^]+\$\$/), load: () => import('./maths.ts') },
  {
    id: 'html',
    needs: whenSourceHas(USES_HTML),
    load: () => import('./html-label.ts'),
    config: {
      id: 'html',
      keys: { kept: 'open' },
      aliases: Object.entries(KEPT_SETTINGS).map(([from, to]) => ({ from, to: `kept.${to}` })),
    },
  },
];

const ELK_ALGORITHMS = ['layered', 'stress', 'force', 'mrtree', 'sporeOverlap', 'radial', 'box', 'rectpacking'];
const ELK_CONFIG = { id: 'elk', keys: { elk: 'open' } } as const;

export function registerAddons(mermaid: Mermaid): Promise<void> {
  mermaid.registerLayoutLoaders(
    ['elk', ...ELK_ALGORITHMS.map((algorithm) => `elk.${algorithm}`)].map((name) => ({
      name,
      config: ELK_CONFIG,
      loader: async () => (await import('./elk.ts')).elkEngine(name.split('.')[1] ?? 'layered'),
    })),
  );
  return mermaid.registerPlugins(EXTENSIONS);
}
