const { PLUGIN } = process.env;

export default {
  title: 'Site',
  url: 'https://example.com',
  baseUrl: '/',
  trailingSlash: true,
  onBrokenLinks: 'ignore',
  future: { v4: true, faster: true },
  markdown: { format: 'detect', mermaid: PLUGIN === 'theme-mermaid' },
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]],
  themes: PLUGIN === 'theme-mermaid' ? ['@docusaurus/theme-mermaid'] : [],
  plugins: PLUGIN === 'inkfence' ? ['inkfence/docusaurus'] : [],
};
