import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';

const require = createRequire(import.meta.url);

it.each(['remark', 'rehype', 'markdown-it', 'astro', 'docusaurus', 'next', 'vitepress', 'eleventy'])(
  'gives CommonJS inkfence/%s as a function, and as its default',
  async (name) => {
    const { default: main } = await import(pathToFileURL(require.resolve(`inkfence/${name}`)).href);
    expect(require(`inkfence/${name}`)).toBe(main);
    expect(require(`inkfence/${name}`).default).toBe(main);
  },
);
