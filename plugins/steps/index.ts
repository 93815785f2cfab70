import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'steps',
  hasCommonName: true,
  extensions: ['.steps'],
  fenceOptions: ['layout'],
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
