import { describe, expect, it } from 'vitest';
import { fence, readCase, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const LABEL = 'Reserve the stock for every line of the order';
const BROKEN = 'Reserve the stock\\nfor every line\\nof the order';

/** How often the browser finds a phrase, what a copy of it holds, and how many lines it spans. */
const search = (page, phrase) =>
  page.evaluate((wanted) => {
    const found = [];
    while (found.length < 5 && window.find(wanted)) {
      const rects = [...getSelection().getRangeAt(0).getClientRects()];
      found.push({
        copy: String(getSelection()),
        wraps: new Set(rects.map(({ bottom }) => Math.round(bottom / 4))).size > 1,
      });
    }
    return found;
  }, phrase);

const whiteboard = JSON.stringify({
  type: 'excalidraw',
  elements: [{ type: 'rectangle', id: 'a', x: 0, y: 0, width: 200, height: 100, label: { text: LABEL } }],
});
const PAGES = {
  flowchart: readCase('find-in-page'),
  sequence: fence('mermaid', `sequenceDiagram\n  A->>B: ${LABEL} and then pass it on to the warehouse`),
  'HTML label': fence('mermaid', `flowchart LR\n  a["<span style='color:#c00'>Reserve the</span> ${LABEL.slice(12)}"]`),
  graph: fence('graph', JSON.stringify({ nodes: [{ id: 'a', label: LABEL }] })),
  dot: fence('dot', `digraph { a [label="${BROKEN}"] }`),
  d2: fence('d2', `a: "${BROKEN}"`),
  'SVG with HTML': fence(
    'svg-diagram',
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100"><foreignObject width="150" height="90"><div xmlns="http://www.w3.org/1999/xhtml">${LABEL}</div></foreignObject></svg>`,
  ),
  plantuml: fence('plantuml', `start\n:${BROKEN};\nstop`),
  excalidraw: fence('excalidraw', whiteboard),
};

describe.each([1000, 390])('on a screen of %i px', (width) => {
  it.each(Object.keys(PAGES))('a label that wraps is found once, and copied with its spaces: %s', async (name) => {
    const page = await open(await toHtml(PAGES[name]), { width });
    expect(await search(page, LABEL.toLowerCase())).toEqual([{ copy: LABEL, wraps: true }]);
  });

  it.each([
    'com.example.warehouse.orders.reservations.StockReservationService',
    '系统会先检查客户的全部资料然后才把订单保存到中央数据库',
    'ระบบจะตรวจสอบข้อมูลของลูกค้าทั้งหมดก่อนที่จะบันทึกลงในฐานข้อมูลกลางเสมอ',
  ])('no space enters %s', async (label) => {
    for (const source of [
      fence('mermaid', `flowchart LR\n  a["${label}"]`),
      fence('graph', JSON.stringify({ nodes: [{ id: 'a', label }] })),
    ]) {
      const html = await toHtml(source);
      expect(await search(await open(html, { width }), label)).toEqual([{ copy: label, wraps: true }]);
      expect(html).toContain(`<desc>${label}`);
    }
  });
});

it('finds the label of a layout for phones once', async () => {
  const page = await open(await toHtml(PAGES.flowchart.replace('c[Ship]', 'c[Ship] --> d[Invoice] --> e[Archive]')), {
    width: 390,
  });
  expect(await page.$eval('.inkfence-narrow', (svg) => svg.checkVisibility())).toBe(true);
  expect(await search(page, LABEL)).toEqual([{ copy: LABEL, wraps: true }]);
});

it('keeps centred lines centred, though a space follows them', async () => {
  const page = await open(await toHtml(PAGES.dot));
  const middles = await page.$$eval('svg tspan', (lines) =>
    lines.map(
      (line) => (line.getStartPositionOfChar(0).x + line.getEndPositionOfChar(line.getNumberOfChars() - 1).x) / 2,
    ),
  );
  expect(middles).toHaveLength(3);
  expect(Math.max(...middles) - Math.min(...middles)).toBeLessThan(0.3);
});
