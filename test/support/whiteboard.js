import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';

export const readFixture = (path) => readFileSync(new URL(`../../fixtures/${path}`, import.meta.url), 'utf8');

/** Gives `draw(source, meta, options)` for a language. A source that is not text is written as JSON. */
export const drawerFor =
  (lang) =>
  async (source, meta = '', options = {}) => {
    const renderer = createRenderer({ cache: false, assets: false, ...options });
    const text = typeof source === 'string' ? source : JSON.stringify(source, undefined, 1);
    const result = await renderer.render({ lang, source: text, meta, file: `${options.root ?? '.'}/board` });
    await renderer.close();
    return result;
  };

/** Each line of text in a picture. */
export const linesOf = ({ diagram }) =>
  Array.from(diagram.svg.matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, line]) => line.replace(/<[^>]+>/g, ''));
