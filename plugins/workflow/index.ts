import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'workflow',
  hasCommonName: true,
  extensions: ['.workflow.json', '.workflow.yaml', '.workflow.yml'],
  fenceOptions: ['animate', 'format'],
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
