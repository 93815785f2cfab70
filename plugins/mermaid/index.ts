import { defineLanguage, packageVersion } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'mermaid',
  aliases: ['mmd'],
  extensions: ['.mmd', '.mermaid'],
  version: () => packageVersion('mermaid', import.meta.url),
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
