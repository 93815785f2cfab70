import { defineLanguage, packageVersion } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'architecture',
  hasCommonName: true,
  fenceOptions: ['input', 'include', 'exclude', 'labels', 'profile', 'direction', 'drill', 'edges'],
  readsFiles: 'folders',
  confidential: true,
  version: () => packageVersion('elkjs', import.meta.url),
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
