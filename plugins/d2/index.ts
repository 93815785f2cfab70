import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'd2',
  hasCommonName: true,
  extensions: ['.d2'],
  fenceOptions: ['layout', 'board'],
  engineThemes: '0 1 3 4 5 6 7 8 100 101 102 103 104 105 200 201 300 301 302 303'.split(' '),
  readsFiles: true,
  startSeconds: 45,
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
