// What the project's own scripts and tests need beyond the public API. It is built, and not published.
export { closeBrowser, withBrowser } from '../src/capture/browser.ts';
export { browserArguments, findBrowser, puppeteerCache } from '../src/capture/find-browser.ts';
export { Reporter } from '../src/cli/reporter.ts';
export { readText } from '../src/files/project.ts';
export { PRODUCT_ICONS } from '../src/kit/icons/products.ts';
export { escapeMarkup } from '../src/svg/serialize.ts';
export { pageCompiler } from '../src/tools/build/markdown.ts';
export { htmlName, Sources } from '../src/tools/build/sources.ts';
export { pageHtml } from '../src/tools/build/template.ts';
export { toExcalidraw } from '../src/tools/export/excalidraw.ts';
export const mermaidTables = async () => ({
  ...(await import('../plugins/mermaid/types/index.ts')),
  ...(await import('../plugins/mermaid/restyle.ts')),
  ...(await import('../plugins/mermaid/warnings.ts')),
});
