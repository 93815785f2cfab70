import LZString from 'lz-string';
import { describe, expect, it } from 'vitest';
import { fence, project, toHtml } from '../support/pages.js';
import { labelsOf, luminance, paintsOf, useBrowser } from '../support/reader.js';
import { drawerFor, exportsOf, linesOf, readFixture } from '../support/whiteboard.js';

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

describe('as the editor opens a file', () => {
  const drawCase = (name) => draw(readFixture(`files/excalidraw/${name}.excalidraw`));
  const saved = (...elements) => ({
    elements: elements.map((one, i) => ({ id: `e${i}`, x: 0, y: 0, versionNonce: 1, ...one })),
  });
  const box = { type: 'rectangle', width: 100, height: 50 };

  it('gives the constant pen one width, and the other an outline', async () => {
    const page = await open((await drawCase('constant-pen')).diagram.svg);
    const pens = await page.$$eval('svg path', (paths) =>
      paths
        .map((path) => getComputedStyle(path))
        .map(({ fill, strokeWidth }) => (fill === 'none' ? strokeWidth : 'outline')),
    );
    expect(pens).toEqual(['2.8px', 'outline']);
  });

  it('narrows wide text to its saved box', async () => {
    const page = await open((await drawCase('squeeze')).diagram.svg);
    await page.evaluate(() => document.fonts.ready);
    expect(Math.abs((await page.$eval('svg text', (text) => text.getBBox().width)) - 330)).toBeLessThan(3);
  });

  it('wraps a label that a program saved wider than its shape', async () => {
    const label = { type: 'text', containerId: 'a', text: 'Write ahead log on disk', x: -60, y: 40, width: 260 };
    const result = await draw([{ type: 'rectangle', id: 'a', x: 0, y: 0, width: 140, height: 100 }, label]);
    expect(linesOf(result).length).toBeGreaterThan(1);
    expect(linesOf(result).join(' ')).toBe(label.text);
  });

  it('repairs null values', async () => {
    const result = await drawCase('lenient');
    expect([result.diagnostics, linesOf(result)]).toEqual([[], ['Hi']]);
  });

  it('drops a line of over 75,000 px, with a warning', async () => {
    const { diagram, diagnostics } = await drawCase('huge-arrow');
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 3, message: expect.stringContaining('75,000') }]);
    expect(diagram.width).toBeLessThan(200);
  });

  it.each([
    [
      'points that are no numbers',
      {
        type: 'line',
        points: [
          [0, 0],
          [null, 4],
          [90, 0],
        ],
      },
      {
        points: [
          [0, 0],
          [90, 0],
        ],
      },
    ],
    ['a width of 0 and empty colours', { ...box, strokeWidth: 0, strokeColor: '', fillStyle: '' }, { strokeWidth: 2 }],
    ['a shape of no size', { type: 'ellipse', x: 900, width: 0, height: 0 }, { isDeleted: true }],
  ])('repairs %s', async (_, broken, repair) => {
    const [given, right] = await Promise.all([broken, { ...broken, ...repair }].map((one) => draw(saved(box, one))));
    expect(given.diagnostics).toEqual([]);
    expect(given.diagram.svg).toBe(right.diagram.svg);
  });

  it('binds a label that only its shape names, draws sticky notes, and moves a label along its arrow', async () => {
    const text = (words, more) => ({ type: 'text', text: words, width: 40, height: 25, ...more });
    const { diagram, diagnostics } = await draw(
      saved(
        { ...box, type: 'stickynote', boundElements: [{ id: 'e1', type: 'text' }] },
        text('Note', { x: 300, y: 200 }),
        { ...box, x: 500 },
        {
          type: 'arrow',
          x: 100,
          y: 25,
          points: [
            [0, 0],
            [400, 0],
          ],
          startBinding: { elementId: 'e0' },
          endBinding: { elementId: 'e2' },
        },
        text('go', { containerId: 'e3', labelPosition: 0.25 }),
      ),
    );
    expect(diagnostics).toEqual([]);
    expect(diagram.model.nodes[0]).toMatchObject({ id: 'e0', label: 'Note' });
    const page = await open(diagram.svg);
    const middle = await page.$$eval('svg text', (texts) => {
      const { x, width } = texts.at(-1).getBoundingClientRect();
      return new DOMPoint(x + width / 2, 0).matrixTransform(texts[0].ownerSVGElement.getScreenCTM().inverse()).x;
    });
    const { route } = diagram.model.edges[0];
    expect((middle - route[0][0]) / (route.at(-1)[0] - route[0][0])).toBeCloseTo(0.25, 1);
  });
});

describe('an export with its scene inside', () => {
  const scene = JSON.stringify({ elements: [{ type: 'rectangle', text: 'Grüße 日本' }] });
  const drawFile = (name, content, options) =>
    draw('', `file=${name}`, { root: project({ [name]: content }), ...options });

  it.each(Object.entries(exportsOf(scene)))('%s is drawn from that scene', async (name, content) => {
    expect(linesOf(await drawFile(name, content))).toEqual(['Grüße 日本']);
    expect((await drawFile(name, content, { limits: { decompressedBytes: 20 } })).diagnostics).toMatchObject([
      { ruleId: 'limit/decompressedBytes' },
    ]);
  });

  it.each([
    ['a.excalidraw.svg', '<svg/>', /no Excalidraw scene/],
    ['a.excalidraw.png', 'no PNG', /no Excalidraw scene/],
    ['a.excalidraw.svg', '<svg><!-- payload-start -->AAAA<!-- payload-end --></svg>', /damaged/],
  ])('%s is an error if it holds %s', async (name, content, message) => {
    expect((await drawFile(name, content)).diagnostics).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});
