import { expect, it } from 'vitest';
import { fence, toHtml } from '../support/pages.js';
import { labelsOf, useBrowser } from '../support/reader.js';
import { drawerFor, linesOf, readFixture } from '../support/whiteboard.js';

const open = useBrowser();
const draw = drawerFor('tldraw');
const board = readFixture('tldraw/board.tldr');
const shape = (id, type, props, more) => ({ typeName: 'shape', id, type, parentId: 'page', props, ...more });
const file = (...records) => ({ records: [{ typeName: 'page', id: 'page' }, ...records] });
const svgOf = async (...records) => (await draw(file(...records))).diagram.svg;
const holds = (outer, inner) =>
  inner.x > outer.x &&
  inner.y > outer.y &&
  inner.x + inner.width < outer.x + outer.width &&
  inner.y + inner.height < outer.y + outer.height;

it.each(['light', 'dark'])('is readable in %s', async (mode) => {
  const pages = fence('tldraw page=Shapes', board) + fence('tldraw page=Board', board);
  const labels = await labelsOf(await open(await toHtml(pages), { root: `data-theme="${mode}"` }));
  expect(labels.length).toBeGreaterThan(35);
  expect(labels.filter(({ contrast }) => contrast < 4.5)).toEqual([]);
});

it('draws a page or a frame by name, and says when pages are left out', async () => {
  expect((await draw(board)).diagnostics).toMatchObject([
    { severity: 'warning', hint: expect.stringContaining('Shapes') },
  ]);
  const page = await draw(board, 'page=Board');
  expect(page.diagnostics).toEqual([]);
  expect(linesOf(page)).toEqual(expect.arrayContaining(['Kitchen', 'Be bold, lean, code, marked and', '•', 'Soup']));
  expect(page.diagram.svg).toContain('href="https://example.com/plan"');
  expect(page.diagram.description).toContain('Cook to Serve: hot; Serve to Ask about allergies first');
  expect(linesOf(await draw(board, 'page=Board frame=Kitchen'))).toEqual(['Cook', 'Serve', 'hot']);
  expect((await draw(board, 'page=Bord')).diagnostics[0].hint).toContain('Board');
});

it('bends an arc to the side that the file says, and stops it at the outlines', async () => {
  const { nodes, edges } = (await draw(board, 'page=Board')).diagram.model;
  const [cook, serve] = nodes.map(({ box }) => box);
  const { route } = edges[0];
  expect(route[0][0]).toBeCloseTo(cook.x + cook.width, -1);
  expect(route[0][1]).toBeLessThan(cook.y + cook.height / 2);
  expect(route.at(-1)[1]).toBeLessThan(serve.y);
});

it('draws the old and the new form of a record alike', async () => {
  const boxes = [shape('a', 'geo', {}), shape('b', 'geo', {}, { x: 300 })];
  const anchor = { normalizedAnchor: { x: 0.5, y: 0.2 }, isPrecise: true };
  const bind = (terminal, toId) => ({
    typeName: 'binding',
    type: 'arrow',
    fromId: 'e',
    toId,
    props: { terminal, ...anchor },
  });
  const old = { start: { boundShapeId: 'a', ...anchor }, end: { boundShapeId: 'b', ...anchor }, text: 'go' };
  const richText = { type: 'doc', content: [{ type: 'paragraph', content: [{ type: 'text', text: 'go' }] }] };
  expect(await svgOf(...boxes, shape('e', 'arrow', { richText }), bind('start', 'a'), bind('end', 'b'))).toBe(
    await svgOf(...boxes, shape('e', 'arrow', old)),
  );

  const bytes = Buffer.alloc(24);
  [8, 4, 0.5].forEach((value, i) => bytes.writeFloatLE(value, i * 4));
  // As 16-bit floats: 32, 16, 0, then 32, -16, 0.
  [0x5000, 0x4c00, 0, 0x5000, 0xcc00, 0].forEach((bits, i) => bytes.writeUInt16LE(bits, 12 + i * 2));
  const points = [
    { x: 8, y: 4 },
    { x: 40, y: 20 },
    { x: 72, y: 4 },
  ];
  expect(await svgOf(shape('p', 'draw', { segments: [{ path: bytes.toString('base64') }] }))).toBe(
    await svgOf(shape('p', 'draw', { segments: [{ points }] })),
  );
});

it('gives what it cannot draw a placeholder and a warning', async () => {
  const result = await draw(file(shape('v', 'video', { w: 300, h: 200 }), shape('c', 'card', { size: 3 }, { x: 400 })));
  expect(linesOf(result)).toEqual(['video', 'card']);
  expect(result.diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
});

it('lays the short form out from its first shape, with frames around their children', async () => {
  const result = await draw([
    { _type: 'frame', shapeId: 'f', name: 'Review', children: ['a', 'b'] },
    { _type: 'rectangle', shapeId: 'a', text: 'Author' },
    { _type: 'diamond', shapeId: 'b', text: 'Approved?', note: 'phase:in_progress' },
    { _type: 'arrow', fromId: 'a', toId: 'b', text: 'submit' },
    { _type: 'arrow', fromId: 'b', toId: 'a', text: 'no' },
  ]);
  expect(result.diagnostics).toEqual([]);
  expect(linesOf(result)).toContain('in progress');
  const { nodes, groups, edges } = result.diagram.model;
  expect(nodes[0].box.x + nodes[0].box.width).toBeLessThan(nodes[1].box.x);
  expect([...nodes, ...edges].map(({ box }) => holds(groups[0].box, box))).toEqual([true, true, true, true]);
  expect(edges[1].route[0][0]).toBeGreaterThan(edges[1].route.at(-1)[0]);
});

it.each([
  [
    '[{ "_type": "note", "shapeId": "one" },\n{ "_type": "arrow", "fromId": "one", "toId": "on" }]',
    2,
    /did you mean "one"/,
  ],
  ['[{ "_type": "note", "shapeId": "a" },\n{ "_type": "note", "shapeId": "a" }]', 2, /used twice/],
  ['[\n{ "_type": "frame", "shapeId": "f", "children": ["f"] }]', 2, /inside itself/],
  ['[\n{ "_type": "note", "color": "purpel" }]', 2, /cannot be "purpel"/],
  ['{ "records": [\n{ "typeName": "shape", "id": "a", "type": "geo", "parentId": "p", "x": "1" }] }', 2, /a number/],
  ['{ "document": { "pages": {} } }', 1, /first tldraw/],
  ['[{ "_type": "text" }]', 1, /nothing to see/],
  ['{ "records": [] }', 1, /empty/],
])('refuses %j', async (source, line, message) => {
  const { diagnostics } = await draw(source);
  expect(diagnostics).toMatchObject([{ severity: 'error', line, message: expect.stringMatching(message) }]);
});

it('draws a stroke of two dimensions as the same circle as one of three', async () => {
  const page = await open((await draw(readFixture('files/tldraw/dim2-stroke.tldr'))).diagram.svg);
  const sizes = await page.$$eval('svg path', (paths) =>
    paths.map((path) => [path.getBBox().width, path.getBBox().height, path.getTotalLength()].map(Math.round)),
  );
  expect(sizes[1]).toEqual(sizes[0]);
  expect(sizes[0][0] / sizes[0][1]).toBeCloseTo(1, 1);
});

it('flips a shape, and shows the same part of a cropped picture when that is flipped', async () => {
  const page = await open((await draw(readFixture('files/tldraw/geo-flip.tldr'))).diagram.svg);
  const isWideAtTop = await page.$$eval('svg path', (paths) =>
    paths.map((path) => path.isPointInFill(new DOMPoint(path.getBBox().x + 15, path.getBBox().y + 8))),
  );
  expect(isWideAtTop).toEqual([false, true]);

  const asset = { typeName: 'asset', id: 'a', props: { src: 'data:image/png;base64,AAAA' } };
  const offsetOf = async (flipX, left) => {
    const crop = { topLeft: { x: left, y: 0 }, bottomRight: { x: left + 0.25, y: 1 } };
    return /<image[^>]* x="([^"]*)"/.exec(await svgOf(asset, shape('i', 'image', { assetId: 'a', flipX, crop })))[1];
  };
  expect(await offsetOf(true, 0.25)).toBe(await offsetOf(false, 0.5));
});
