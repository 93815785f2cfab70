import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'wireframe',
  hasCommonName: true,
  extensions: ['.wireframe', '.wireframe.json'],
  look: 'sketch',
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
