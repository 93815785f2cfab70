import { defineLanguage } from '../../src/plugin.ts';

export default defineLanguage({
  name: 'mmdx',
  aliases: ['omm'],
  extensions: ['.mmdx', '.omm'],
  otherExtensions: ['.md', '.mmd'],
  readsFiles: 'folders',
  version: '1',
  async draw(source, context) {
    const { included } = context.files;
    if (included !== undefined && context.files.kind(included) === 'folder')
      return (await import('./omm.ts')).readOmm(included, context);
    return (await import('./mmdx.ts')).readMmdx(source, context);
  },
});
