// Draws a page, and reads where the browser put its texts and shapes.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { processPage } from './pages.js';

const FOLDER = fileURLToPath(new URL('../../fixtures/pictures/', import.meta.url));

export const readPicture = (name) => readFileSync(FOLDER + name, 'utf8');

/** A page of fixtures/pictures as HTML, with its messages. `only` keeps the fences of those languages. */
export async function drawCase(name, { only, ...options } = {}) {
  const source = readPicture(`${name}.md`).replace(/```(\w+)[^]*?```/g, (all, lang) =>
    !only || only.includes(lang) ? all : '',
  );
  const file = await processPage(source, { root: FOLDER, ...options }, `${FOLDER}${name}.md`);
  return { html: String(file), messages: file.messages.map(({ ruleId, message }) => `${ruleId}: ${message}`) };
}

/** The visible lines of text and shapes of a page's figures, with boxes in px and paints as red, green and blue. */
export const partsOf = (page) =>
  page.evaluate(() => {
    const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    const read = (element) => {
      const style = getComputedStyle(element);
      const [fill, stroke] = [style.fill, style.stroke].map((paint) => {
        if (paint === 'none') return undefined;
        pen.fillStyle = paint;
        pen.fillRect(0, 0, 1, 1);
        return Array.from(pen.getImageData(0, 0, 1, 1).data.slice(0, 3));
      });
      const { left, right, top, bottom, width, height } = element.getBoundingClientRect();
      const { a, b } = element.getScreenCTM();
      const px = Number.parseFloat(style.fontSize) * Math.hypot(a, b);
      const box = { left, right, top, bottom, width, height, x: (left + right) / 2, y: (top + bottom) / 2 };
      return {
        ...box,
        name: element.localName,
        text: element.textContent,
        fill,
        stroke,
        px,
        isBold: style.fontWeight >= 600,
      };
    };
    const shown = [...document.querySelectorAll('figure svg')].filter((svg) => svg.getBoundingClientRect().width > 0);
    const all = (selector) => shown.flatMap((svg) => [...svg.querySelectorAll(selector)]).map(read);
    return {
      texts: all('text:not(:has(tspan[x])),tspan[x]').filter(({ text }) => text.trim()),
      shapes: all(':is(rect,path,line,polyline,polygon,circle,ellipse):not(.inkfence-card,clipPath *,marker *)'),
    };
  });

export const touch = (a, b, slack = 0) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;

/** Pairs of texts whose letters overlap. */
export const collisions = (texts) =>
  texts.flatMap((a, i) =>
    texts
      .slice(i + 1)
      .filter((b) => touch(a, b, a.px * 0.3))
      .map((b) => [a.text, b.text]),
  );

/** The smallest filled shape under the middle of a text. */
export const holderOf = (text, shapes) =>
  shapes
    .filter(
      ({ fill, left, right, top, bottom }) =>
        fill && left < text.x && text.x < right && top < text.y && text.y < bottom,
    )
    .toSorted((a, b) => a.width * a.height - b.width * b.height)[0];

/** In px: the least room between a text and the sides of its shape. */
export function paddingOf(text, shapes) {
  const { left, right } = holderOf(text, shapes);
  return Math.min(text.left - left, right - text.right);
}

/** Whether the first letter of a line stands right of its first Latin letter, for each line that has both. */
export const readsFromRight = (page) =>
  page.$$eval('figure svg:not([display]) :is(text,tspan):not(:has(tspan))', (lines) =>
    lines
      .filter(({ textContent }) => /^[^a-z].*[a-z]/i.test(textContent))
      .map((line) => line.getExtentOfChar(0).x > line.getExtentOfChar(line.textContent.search(/[a-z]/i)).x),
  );

/** The labels that a tour shows at full strength. */
export const litLabels = (page) =>
  page.$$eval('figure svg text:not(.inkfence-numbers *)', (texts) =>
    texts
      .filter((text) => text.getBoundingClientRect().width > 0 && getComputedStyle(text).opacity === '1')
      .map((text) => text.textContent),
  );
