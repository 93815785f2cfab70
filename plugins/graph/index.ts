import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'graph',
  hasCommonName: true,
  extensions: ['.graph', '.graph.json', '.graph.yaml', '.graph.yml'],
  fenceOptions: ['layout', 'direction'],
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
