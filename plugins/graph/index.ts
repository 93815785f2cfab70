import { defineLanguage, packageVersion } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'graph',
  hasCommonName: true,
  extensions: ['.graph', '.graph.json', '.graph.yaml', '.graph.yml'],
  fenceOptions: ['layout', 'direction'],
  version: () => packageVersion('elkjs', import.meta.url),
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
