import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { project } from '../support/pages.js';
import { seeded } from '../support/random.js';

const renderer = createRenderer({ cache: false });
const render = (lang, source, meta) => renderer.render({ lang, source, meta });
const problemsOf = async (...input) =>
  (await render(...input)).diagnostics.map(
    (one) => `${one.severity} ${one.line}:${one.column} ${one.message} ${one.hint}`,
  );
const WORDS = ['a', 'Deploy', 'observability', '配置管理システム', 'of the', 'Kubernetes cluster'];
const overlap = (a, b) =>
  a.x + 1 < b.x + b.width && b.x + 1 < a.x + a.width && a.y + 1 < b.y + b.height && b.y + 1 < a.y + a.height;
const overlapsIn = (nodes) => nodes.flatMap((a, i) => nodes.slice(0, i).filter((b) => overlap(a.box, b.box)));

it.each(['concept', 'wireframe'])('draws each %s fixture with no finding, however it was saved', async (lang) => {
  for (const name of readdirSync(`fixtures/${lang}`)) {
    const source = readFileSync(`fixtures/${lang}/${name}`, 'utf8');
    const [clean, saved] = [await render(lang, source), await render(lang, `\uFEFF${source.replaceAll('\n', '\r\n')}`)];
    expect(clean.diagnostics, name).toEqual([]);
    expect(saved.diagram.svg).toBe(clean.diagram.svg);
  }
});

describe('concept', () => {
  it.each([
    ['1,200', '600'],
    ['$3.5', '$1.75'],
    ['2k', '1 000'],
    ['1.200,50', '600.25'],
    ['90%', '45 %'],
  ])('draws %s twice as long as %s', async (long, short) => {
    const { svg } = (await render('concept', `bar | T | a: ${long} | b: ${short}`)).diagram;
    const [a, b] = [...svg.matchAll(/<rect[^>]* width="([\d.]+)" height="22"/g)].map((match) => Number(match[1]));
    expect(a / b).toBeCloseTo(2, 2);
  });

  it.each([
    ['bar | T\na: 1,5', /^error 2:4 .*ambiguous.*1\.5.*15/],
    ['bar | T\na: 1.200', /^warning 2:4 .*read as 1\.2/],
    ['bar | T | a: 2 ms\nb: 3 s', /^error 2:4 .*different units/],
    ['donut | T | a: -1', /^error 1:16 .*negative/],
    ['donut | T | a: 0', /^error .*zero/],
    ['bar | Sales: 2024 | a: 1', /^warning 1:7 .*no title/],
    ['stak | T | a', /^error 1:1 .*"stack"/],
    ['venn | T | Design | Code\nDesign & Cod:x', /^error 2:10 .*"Code"/],
    ['quadrant | T\nCaching:0.2', /^error 2:1 .*an x and a y/],
  ])('reports %j', async (source, expected) => {
    expect(await problemsOf('concept', source)).toEqual([expect.stringMatching(expected)]);
  });

  it.each([1, 2, 5, 30])('lays out %i random items of each type apart, with all of their text', async (count) => {
    const { below, pick, list } = seeded(count);
    const label = (i) => `${list(1 + below(4), () => pick(WORDS)).join(' ')} n${i}`;
    const sources = {
      comparison: ['Other', ...list(count, (i) => `${label(i)}:${label(i)}`)],
      progression: list(count, (i) => `${label(i)};${label(i)}`),
      stack: list(count, (i) => list(1 + below(5), () => label(i)).join(';')),
      convergence: list(count, label),
      venn: [`A:${label(0)}`, 'B', 'C', `A & C:${label(count - 1)}`],
      bar: list(count, (i) => `${label(i)}: ${below(200) - 50}`),
      donut: list(count, (i) => `${label(i)}: ${1 + below(200)}`),
      quadrant: list(count, (i) => `${label(i)}:${below(11) / 10};${below(11) / 10}`),
    };
    for (const [type, fields] of Object.entries(sources)) {
      const { diagram, diagnostics } = await render('concept', [type, 'Title', ...fields].join('\n'));
      expect(
        diagnostics.filter(({ message }) => /overlap|outside/.test(message)),
        type,
      ).toEqual([]);
      expect(diagram.width, type).toBeLessThanOrEqual(type === 'venn' ? 900 : 680);
      expect(diagram.svg.slice(diagram.svg.indexOf('<text'))).toContain(`n${count - 1}`);
      if (type !== 'donut' && type !== 'quadrant') expect(overlapsIn(diagram.model.nodes), type).toEqual([]);
    }
  });
});

describe('wireframe', () => {
  it('links shapes by label and id, and is hand-drawn unless told otherwise', async () => {
    const source = readFileSync('fixtures/wireframe/checkout.wireframe', 'utf8');
    const { model, svg } = (await render('wireframe', source)).diagram;
    expect(model.edges.map(({ from, to, line }) => `${line} ${from}>${to}`)).toEqual([
      '6 Cart>Payment',
      '7 Payment>#done',
    ]);
    expect(svg).toContain('@font-face');
    expect((await render('wireframe', source, 'look=clean')).diagram.svg).not.toContain('@font-face');
  });

  it.each([
    ['row {\n  box "A"', /^error 1:1 .*never closed/],
    ['box "A"\nbxo "B"', /^error 2:1 .*"box"/],
    ['box "Cart"\n"Cart" -> "Crat"', /^error 2:11 .*Did you mean "Cart"/],
    ['box "A', /^error 1:5 .*quote/],
    ['box "A" colr=red', /^warning 1:9 .*"color"/],
  ])('reports %j', async (source, expected) => {
    expect(await problemsOf('wireframe', source)).toEqual([expect.stringMatching(expected)]);
  });

  it.each([1, 2, 3, 4, 5, 6])('keeps the shapes of random nesting %i apart', async (seed) => {
    const { below, pick, list } = seeded(seed);
    let count = 0;
    const item = (depth) =>
      depth > 0
        ? `${pick(['row', 'stack', 'box'])} { ${list(1 + below(4), () => item(below(depth))).join('; ')} }`
        : `${pick(['box', 'circle', 'ellipse', 'text'])} "${pick(WORDS)}" #n${count++}`;
    const source = `${item(4)}\n${list(4, () => `#n${below(count)} -> #n${below(count)}`).join('\n')}`;
    const { nodes, edges } = (await render('wireframe', source, 'look=clean')).diagram.model;
    expect([nodes.length, edges.length, overlapsIn(nodes)]).toEqual([count, 4, []]);
  });
});

it('runs the example of "Writing a language"', async () => {
  const [, code] = /```js\n([^]*?)```/.exec(readFileSync('docs/writing-a-language.md', 'utf8'));
  const file = join(project(), 'badge.mjs');
  writeFileSync(file, code.replace('inkfence/plugin', pathToFileURL('dist/src/plugin.js').href));
  const { diagram } = await createRenderer({ cache: false, languages: [file] }).render({
    lang: 'badge',
    source: 'Stable',
  });
  expect(diagram.model.nodes).toMatchObject([{ label: 'Stable', box: { height: 32 } }]);
});
