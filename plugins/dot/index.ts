import { defineLanguage, packageVersion } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'dot',
  hasCommonName: true,
  aliases: ['graphviz'],
  extensions: ['.dot', '.gv'],
  fenceOptions: ['layout'],
  fromSite: ({ dot }) => ({ config: dot as Record<string, unknown> }),
  version: () => packageVersion('@viz-js/viz', import.meta.url),
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
