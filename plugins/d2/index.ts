import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'd2',
  hasCommonName: true,
  extensions: ['.d2'],
  fenceOptions: ['layout', 'board'],
  readsFiles: true,
  startSeconds: 45,
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
