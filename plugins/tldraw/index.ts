import { defineLanguage, packageVersion } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'tldraw',
  extensions: ['.tldr', '.tldr.json'],
  fenceOptions: ['page', 'frame'],
  version: () => packageVersion('elkjs', import.meta.url),
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
