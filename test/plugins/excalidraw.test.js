import LZString from 'lz-string';
import { describe, expect, it } from 'vitest';
import { fence, project, toHtml } from '../support/pages.js';
import { labelsOf, luminance, paintsOf, useBrowser } from '../support/reader.js';
import { drawerFor, linesOf, readFixture } from '../support/whiteboard.js';

const open = useBrowser();
const draw = drawerFor('excalidraw');
const [shapes, frames] = ['shapes', 'frames'].map((name) => readFixture(`excalidraw/${name}.excalidraw`));
const note = (kind, body, more = '') =>
  `---\nexcalidraw-plugin: parsed\n---\n${more}\n%%\n## Drawing\n\`\`\`${kind}\n${body}\n\`\`\`\n%%\n`;
const packed = (text) => LZString.compressToBase64(text).replace(/.{256}/g, '$&\n\n');

it.each(['light', 'dark'])('is readable in %s, and its hatching stays a tint', async (mode) => {
  const page = await open(await toHtml(fence('excalidraw', shapes)), { root: `data-theme="${mode}"` });
  const labels = await labelsOf(page);
  expect(labels).toHaveLength(10);
  expect(labels.filter(({ contrast }) => contrast < 4.5)).toEqual([]);
  const hatching = (await paintsOf(page, 'figure svg path', 'stroke')).filter(([r, g, b]) => g > r + 20 && g > b + 20);
  expect(hatching.length).toBeGreaterThan(2);
  for (const color of hatching) expect(luminance(color) > 0.5 ? 'light' : 'dark').toBe(mode);
});

it('shows a photograph in its own colours in the dark', async () => {
  const pixelsIn = async (mode) => {
    const page = await open(await toHtml(fence('excalidraw', frames)), { root: `data-theme="${mode}"` });
    const { x, y } = await (await page.$('figure image')).boundingBox();
    return page.screenshot({ encoding: 'base64', clip: { x: x + 10, y: y + 10, width: 40, height: 40 } });
  };
  expect(await pixelsIn('dark')).toBe(await pixelsIn('light'));
});

it('draws the same bytes each time, with every fill and without seeds', async () => {
  const styles = ['hachure', 'cross-hatch', 'zigzag', 'dots', 'dashed'];
  const scene = styles.map((fillStyle) => ({ type: 'ellipse', fillStyle, backgroundColor: '#fcc' }));
  expect((await draw(scene)).diagram.svg).toBe((await draw(scene)).diagram.svg);
});

it('clips to frames, keeps links, and draws one frame by name', async () => {
  const whole = await draw(frames);
  expect(whole.diagram.svg).toMatch(/<clipPath/);
  expect(whole.diagram.svg).toContain('href="https://example.com/desk"');
  expect(whole.diagram.model.groups.map(({ label }) => label)).toEqual(['Indoors', 'Outdoors']);
  const one = await draw(frames, 'frame="Outdoors"');
  expect(linesOf(one)).toEqual(['Meadow']);
  expect(one.diagram.title).toBe('Outdoors');
  expect((await draw(frames, 'frame=Outdors')).diagnostics[0].hint).toContain('Outdoors');
});

it('completes the short form', async () => {
  const { diagram, diagnostics } = await draw([
    { type: 'rectangle', id: 'a', text: 'Order' },
    { type: 'diamond', id: 'b', label: { text: 'In stock?' } },
    { type: 'ellipse', id: 'c', x: 250, y: 200, text: 'Ship' },
    { type: 'arrow', start: { id: 'a' }, end: { id: 'b' } },
    { type: 'arrow', startElementId: 'b', endElementId: 'c', text: 'yes' },
    { type: 'line', x: 0, y: 300, points: [{ x: 0, y: 0 }, [50, 0]] },
  ]);
  expect(diagnostics).toEqual([]);
  expect(diagram.description).toBe('Order to In stock?; In stock? to Ship: yes.');
  const [a, b] = diagram.model.nodes;
  const { box } = diagram.model.edges[0];
  expect(box.x).toBeGreaterThan(a.box.x + a.box.width);
  expect(box.x + box.width).toBeLessThan(b.box.x + 4);
  expect(b.role).toBe('decision');
});

describe('faults', () => {
  const box = '{ "type": "rectangle", "id": "box", "x": 0, "y": 0 }';
  const arrow = '{ "type": "arrow", "id": "go", "x": 0, "y": 0,\n"endBinding": { "elementId": "bx" } }';
  it.each([
    [`[\n${box},\n${arrow}]`, 'error', 4, /"go" is bound to "bx"/],
    [`{ "elements": [\n${box},\n${arrow}] }`, 'warning', 4, /"go" is bound to "bx"/],
    [`[\n${box},\n${box}]`, 'error', 3, /"box" is used twice/],
    ['[\n{ "type": "rectangel" }]', 'error', 2, /unknown type/],
    ['[\n{ "type": "ellipse", "width": "wide" }]', 'error', 2, /must be a number/],
    ['[\n{ "type": "image", "id": "logo" }]', 'warning', 2, /"logo" is not in the file/],
    ['{ "nodes": [] }', 'error', 1, /no "elements"/],
    [note('json', '{ "elements": [\n{ oops }] }'), 'error', 9, /not valid JSON/],
    [note('compressed-json', packed(shapes).slice(0, 500)), 'error', 8, /damaged/],
  ])('reports %j', async (source, severity, line, message) => {
    const { diagnostics } = await draw(source);
    expect(diagnostics).toMatchObject([{ severity, line, message: expect.stringMatching(message) }]);
  });
});

describe('Obsidian', () => {
  it('reads plain and compressed notes as the scene itself', async () => {
    const scene = shapes.replace('Turned', 'Ünï 図 🙂');
    const { svg } = (await draw(scene)).diagram;
    expect((await draw(note('json', scene))).diagram.svg).toBe(svg);
    expect((await draw(note('compressed-json', packed(scene)))).diagram.svg).toBe(svg);
  });

  it('refuses a note that grows past the limit', async () => {
    const source = note('compressed-json', packed(`{${' '.repeat(200_000)}}`));
    const { diagnostics } = await draw(source, '', { limits: { decompressedBytes: 100_000 } });
    expect(diagnostics[0].ruleId).toBe('limit/decompressedBytes');
  });

  it('finds the images that the note links to', async () => {
    const png = /base64,([^"]+)/.exec(frames)[1];
    const root = project({ 'attachments/Meadow 1.png': Buffer.from(png, 'base64') });
    const scene = '{ "elements": [{ "type": "image", "fileId": "0123abcd" }] }';
    const { diagram } = await draw(note('json', scene, '0123abcd: [[Meadow 1.png]]'), '', { root });
    expect(diagram.svg).toContain(png);
  });
});
