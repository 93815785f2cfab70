import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createRenderer } from 'inkfence';
import { findAll, textContent, visibleText } from 'inkfence/plugin';
import { describe, expect, test } from 'vitest';
import { pictureOf } from '../support/pages.js';

const fixtures = new URL('../../fixtures/mermaid/', import.meta.url);
const fixture = (name) => readFileSync(new URL(name, fixtures), 'utf8');

const render = (source, options) => createRenderer({ cache: false, ...options }).render({ lang: 'mermaid', source });
const named = (result, name) => findAll(pictureOf(result) ?? result.figure, (element) => element.name === name);
const labels = (result) => named(result, 'text').map(visibleText);

/** A diagram in words: its name, its model and the text that it shows. */
function outline(result) {
  const { title, model } = result.diagram;
  const row = (kind, name, { label, line, role, group, facts = {} }) =>
    [
      kind,
      name,
      JSON.stringify(label),
      role,
      Object.keys(facts).length > 0 && JSON.stringify(facts),
      group && `in ${group}`,
      line && `(line ${line})`,
    ].filter(Boolean);
  const rows = [
    ['title', title],
    ...model.groups.map((group) => row('group', group.id, group)),
    ...model.nodes.map((node) => row('node', node.id, node)),
    ...model.edges.map((edge) => row('edge', `${edge.from} ${edge.directed === false ? '--' : '->'} ${edge.to}`, edge)),
    ...(model.items ?? []).map((item) => row(item.kind, item.id, item)),
    ['text', labels(result).join(' | ')],
  ];
  return rows.map((words) => `${words.join(' ')}\n`).join('');
}

describe('diagram types', () => {
  test.each(readdirSync(fixtures).filter((name) => name.endsWith('.mmd')))('%s', async (name) => {
    const result = await render(fixture(name));
    expect(result.diagnostics).toEqual([]);
    await expect(outline(result)).toMatchFileSnapshot(fileURLToPath(new URL(name.replace(/mmd$/, 'txt'), fixtures)));
    const { nodes, edges, groups } = result.diagram.model;
    expect([...nodes, ...edges, ...groups].filter(({ box }) => !box)).toEqual([]);
    expect(result.html).not.toMatch(/drop-shadow|--mermaid-/);
  });

  test('the opening keyword may be in any letter case', async () => {
    expect(outline(await render('SequenceDiagram\n A->>B: hi'))).toBe(
      outline(await render('sequenceDiagram\n A->>B: hi')),
    );
  });

  test('a sequence diagram is read message by message, and named as its author says', async () => {
    const { diagram } = await render(fixture('sequence.mmd'));
    expect(diagram).toMatchObject({ title: 'Signing in', description: 'A reader signs in with a code.' });
    expect(diagram.model.order).toBe('sequence');
  });
});

describe('labels and links', () => {
  test('angle brackets show as typed, and simple tags format', async () => {
    const result = await render('flowchart LR\n a["List<Order>"] --> b["a < b && c > d"] --> c["<b>bold</b> text"]');
    expect(labels(result)).toEqual(['List<Order>', 'a < b && c > d', 'bold text']);
    expect(result.diagnostics).toEqual([]);
  });

  test.each([
    'flowchart LR\n a["one\\ntwo"]',
    'sequenceDiagram\n A->>B: one\\ntwo',
    'stateDiagram-v2\n a --> b: one\\ntwo',
  ])('\\n breaks the line in %j', async (source) => {
    expect(named(await render(source), 'tspan').map(textContent)).toEqual(['one', 'two']);
  });

  test('links are kept', async () => {
    const result = await render('flowchart LR\n a --> b\n click a "/guide/"\n click b "https://example.com/"');
    expect(named(result, 'a').map(({ attrs }) => attrs.href)).toEqual(['/guide/', 'https://example.com/']);
  });
});

describe('settings', () => {
  const withConfig = (config, body) => `---\nconfig: ${JSON.stringify(config)}\n---\n${body}`;
  const FLOW = 'flowchart LR\n a --> b';

  test.each([
    ['a base colour', withConfig({ themeVariables: { primaryColor: '#ffe4c4' } }, FLOW)],
    ['the base theme', withConfig({ theme: 'base', themeVariables: { primaryColor: '#ffe4c4' } }, FLOW)],
    ['a directive', `%%{init: {"themeVariables": {"actorBkg": "#ffe4c4"}}}%%\nsequenceDiagram\n A->>B: hi`],
    ['a style', `${FLOW}\n style a fill:#ffe4c4`],
  ])("the author's colour wins, given as %s", async (_, source) => {
    expect((await render(source)).diagram.svg).toContain('#ffe4c4');
  });

  test("the site's settings beat ours, and the author's beat the site's", async () => {
    const site = { mermaid: { flowchart: { rankSpacing: 200 } } };
    const width = async (...args) => (await render(...args)).diagram.width;
    expect(await width(FLOW, site)).toBeGreaterThan((await width(FLOW)) + 100);
    expect(await width(withConfig({ flowchart: { rankSpacing: 40 } }, FLOW), site)).toBe(await width(FLOW));
  });

  test('a wide flowchart turns downward only on request', async () => {
    const source = `flowchart LR\n ${Array.from({ length: 12 }, (_, index) => `step${index}`).join(' --> ')}`;
    expect((await render(source, { fit: 'scroll' })).diagram.width).toBeGreaterThan(1000);
    expect((await render(source, { fit: 'scroll', reflow: 500 })).diagram.width).toBeLessThanOrEqual(500);
  });
});

test('the bytes are the same on another day in another time zone', () => {
  const sources = [
    fixture('git.mmd'),
    fixture('gantt.mmd'),
    'gantt\n dateFormat YYYY-MM-DD\n Long :1990-01-06, 2040-01-10',
    'gantt\n dateFormat HH:mm\n Short :09:00, 2h',
    'gantt\n dateFormat X\n Stamps :0, 90000',
  ];
  const script = `
    Date.now = () => Date.parse(process.env.TODAY);
    const renderer = (await import('inkfence')).createRenderer({ cache: false });
    for (const source of ${JSON.stringify(sources)}) {
      console.log((await renderer.render({ lang: 'mermaid', source })).diagram.svg);
    }`;
  const build = (TZ, TODAY) =>
    execFileSync(process.execPath, ['--input-type=module', '-e', script], {
      cwd: fixtures,
      env: { ...process.env, TZ, TODAY },
      encoding: 'utf8',
    });
  expect(build('America/New_York', '2026-03-09')).toBe(build('Asia/Kathmandu', '2031-11-20'));
});

describe('problems', () => {
  test.each([
    ['brackets in a label', 'flowchart TD\n  a[Refuse (politely)]', 2, 12, '`a["Refuse (politely)"]`'],
    ['quotes in a label', 'flowchart TD\n  a[say "hi"]', 2, 9, '`a["say #quot;hi#quot;"]`'],
    ['a node named end', 'flowchart TD\n  a --> end', 2, 9, 'X[end]'],
    ['a subgraph with no end', 'flowchart TD\n  subgraph s\n  a', 2, 3, 'Add `end`'],
    ['a loop with no end', 'sequenceDiagram\n  loop daily\n  A->>B: hi', 2, 3, 'Add `end`'],
    ['a misspelt type', '%% note\n  flowchrt TD\n  a', 2, 3, '"flowchart"'],
    ['a shortened type', '---\ntitle: T\n---\nsequence\n  A->>B: hi', 4, 1, '"sequenceDiagram"'],
    ['no type', 'a --> b', 1, 1, 'flowchart TD'],
    ['a short arrow', 'flowchart TD\n  a -> b', 2, 5, '`-->`'],
    ['a short arrow with no spaces', 'flowchart TD\n  a->b', 2, 4, '`-->`'],
    ['a dash from a word processor', 'flowchart TD\n  a —> b', 2, 5, '`-->`'],
    ['a wrong message arrow', 'sequenceDiagram\n  A=>B: hi', 2, 4, '`->>`'],
    ['a wrong transition arrow', 'stateDiagram-v2\n  a -> b', 2, 5, '`-->`'],
    ['a wrong relationship', 'erDiagram\n  A --> B', 2, 5, '||--o{'],
    ['a wrong date', 'gantt\n  Pack :2026-99-99, 3d', 2, expect.any(Number), 'dateFormat'],
    ['curly quotes', 'flowchart TD\n  a[“Pay (card)”]', 2, 5, '`a["Pay (card)"]`'],
    ['a fault past front matter', '---\ntitle: T\n---\n%% note\nflowchart TD\n\n  a[(]', 7, expect.any(Number), ']'],
  ])('%s', async (_, source, line, column, hint) => {
    const { ok, diagnostics } = await render(source);
    expect(ok).toBe(false);
    expect(diagnostics[0]).toMatchObject({ severity: 'error', line, column, hint: expect.stringContaining(hint) });
    expect(diagnostics[0].message).not.toContain('\n');
  });

  test("a participant's links are drawn, and a callback keeps its tooltip", async () => {
    const menu = await render('sequenceDiagram\n  actor A\n  link A: Home @ https://example.com/a');
    expect(menu.diagnostics).toEqual([]);
    expect(menu.html).toMatch(/<a [^>]*href="https:\/\/example.com\/a".*Home/);
    const script = await render('sequenceDiagram\n  actor A\n  link A: Home @ javascript:go()');
    expect(script.html).not.toContain('href="javascript');
    const { html } = await render('flowchart TD\n  a\n  click a call go() "Starts it"');
    expect(html).toContain('<title>Starts it</title>');
  });

  test('a diagram past a limit is refused', async () => {
    const { diagnostics } = await render('flowchart TD\n a --> b --> c', { limits: { edges: 1 } });
    expect(diagnostics).toMatchObject([{ severity: 'error', ruleId: 'limit/edges', line: 2 }]);
  });

  test.each([
    ['a click callback', 'flowchart TD\n  a\n  click a call go()', 3, /callback/],
    ['an unknown setting', '---\nconfig:\n  noSuchKey: true\n---\nflowchart TD\n  a', 3, /noSuchKey/],
    ['an unknown look', '---\nconfig:\n  look: neo\n---\nflowchart TD\n  a', 3, /"neo"/],
    ['a label cut short', 'packet\n  0-30: "Body"\n  31: "Urgent flag"', 3, /cut to/],
    ['a marker for today', 'gantt\n  todayMarker stroke:#0f0\n  Pack :2026-01-05, 2d', 2, /today/],
    ['an unknown task', 'gantt\n  section A\n  Pack :after none, 2d', 3, /"none"/],
  ])('%s is a warning', async (_, source, line, message) => {
    const { ok, diagnostics } = await render(source);
    expect(ok).toBe(true);
    expect(diagnostics).toMatchObject([{ severity: 'warning', line, message: expect.stringMatching(message) }]);
  });
});

test('a thin Sankey flow is as pale as a wide one', async () => {
  const flows = named(await render('sankey\na,sum,900\nb,sum,2'), 'path');
  expect(flows).toHaveLength(2);
  expect(new Set(flows.map(({ attrs }) => attrs['stroke-opacity'])).size).toBe(1);
});

test("takes Mermaid's own theme from a fence that was written for another plugin", async () => {
  const source = 'flowchart LR\n  a --> b';
  const svgOf = async (meta, options) =>
    (await createRenderer({ cache: false, ...options }).render({ lang: 'mermaid', source, meta })).diagram?.svg;
  expect(await svgOf('theme="Forest"')).toBe(await svgOf('', { mermaid: { theme: 'forest' } }));
  expect(await svgOf('theme=forest')).not.toBe(await svgOf(''));
  expect(await svgOf('theme=jungle')).toBeUndefined();
});
