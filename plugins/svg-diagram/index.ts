import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'svg-diagram',
  extensions: ['.diagram.svg', '.drawio.svg', '.dio.svg'],
  otherExtensions: ['.svg'],
  version: '1',
  draw: async (source, context) => (await import('./draw.ts')).draw(source, context),
});
