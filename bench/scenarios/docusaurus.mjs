import { benchHost } from '../host.mjs';

export default (helpers) =>
  benchHost(helpers, {
    name: 'docusaurus',
    usual: 'theme-mermaid',
    packages: ['@docusaurus/theme-mermaid@3.10.2', '@mermaid-js/layout-elk@0.1'],
    command: (out) => ['node_modules/.bin/docusaurus', 'build', '--out-dir', out],
    content: 'docs',
    caches: ['.docusaurus', 'node_modules/.cache'],
  });
