import { benchHost } from '../host.mjs';

export default (helpers) =>
  benchHost(helpers, {
    name: 'astro',
    usual: 'astro-mermaid',
    packages: ['astro-mermaid@2', 'mermaid@11'],
    command: (out) => ['node_modules/.bin/astro', 'build', '--outDir', out],
    content: 'src/docs',
    caches: ['.astro', 'node_modules/.astro', 'node_modules/.vite', 'node_modules/.cache'],
  });
