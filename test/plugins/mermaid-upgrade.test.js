// Our corrections go by Mermaid's class names, colours and warning codes. These tests fail when an upgrade changes one.
import { readdirSync, readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { createMermaid } from 'mermaid/slim';
import { expect, test } from 'vitest';
import { mermaidTables } from '../../dist/scripts/internals.js';

const { TYPES, loadType, SHARED_RULES, REWORDINGS } = await mermaidTables();
const types = await Promise.all(Object.keys(TYPES).map(async (name) => [name, await loadType(name)]));
// With no worker, the drawing uses the tables that these tests watch.
const render = (source, mermaid) =>
  createRenderer({ cache: false, workers: false, mermaid }).render({ lang: 'mermaid', source });

test("each of Mermaid's diagram types has a module, and each keyword opens its type", () => {
  const mermaid = createMermaid();
  const known = mermaid.getRegisteredDiagramsMetadata().map(({ id }) => id);
  expect(known.filter((name) => !TYPES[name])).toEqual(['error', '---']);
  for (const [name, [keywords]] of Object.entries(TYPES))
    for (const keyword of keywords.split(' ')) expect(mermaid.detectType(`${keyword}\n`)).toBe(name);
});

test('each restyling rule changes an element of some fixture, and each fixed colour is painted', async () => {
  const idle = new Set();
  const tables = new Map([[SHARED_RULES, 'shared'], ...types.map(([name, type]) => [type.rules ?? {}, name])]);
  for (const [rules, owner] of tables) {
    for (const [className, rule] of Object.entries(rules)) {
      idle.add(`${owner} .${className}`);
      rules[className] = (element, rendered) => {
        const before = JSON.stringify(element);
        const verdict = rule(element, rendered);
        // A rule with no parameter only has to be reached: it removes its element, or turns a shared rule off.
        if (verdict || rule.length === 0 || JSON.stringify(element) !== before) idle.delete(`${owner} .${className}`);
        return verdict;
      };
    }
  }
  for (const [name, type] of types.filter(([, { fixedColors }]) => fixedColors)) {
    const { fixedColors } = type;
    const painted = new Set();
    type.fixedColors = (theme) => {
      const colors = fixedColors(theme);
      for (const color of Object.keys(colors)) if (!painted.has(color)) idle.add(`${name} ${color}`);
      const get = (_, color) => (painted.add(color), idle.delete(`${name} ${color}`), colors[color]);
      return new Proxy(colors, { get });
    };
  }
  const files = readdirSync('fixtures/mermaid', { recursive: true }).filter((name) => name.endsWith('.mmd'));
  for (const name of files.filter((file) => !file.startsWith('addons')))
    expect((await render(readFileSync(`fixtures/mermaid/${name}`, 'utf8'))).ok, name).toBe(true);
  expect([...idle]).toEqual([]);
});

const CAUSES = {
  ICON_NOT_RENDERED: 'flowchart TD\n  a[fak:fa-kit Kit]',
  CALLBACK_IGNORED: 'flowchart TD\n  a\n  click a call go()',
  HTML_NOT_RENDERED: 'flowchart TD\n  a["<nav>on</nav>"]',
  MARKDOWN_NOT_READ: 'flowchart TD\n  a["a **bold** word"]',
  THEME_UNAVAILABLE: '---\nconfig:\n  theme: sepia\n---\nflowchart TD\n  a',
  CONFIG_REMOVED_KEY: '---\nconfig:\n  dompurifyConfig: {}\n---\nflowchart TD\n  a',
  GANTT_UNKNOWN_TASK: 'gantt\n  dateFormat YYYY-MM-DD\n  Paint : after walls, 3d',
  GANTT_INVALID_DATE: 'gantt\n  dateFormat YYYY-MM-DD\n  Paint : soon, 3d',
};
const rewordings = [REWORDINGS, ...types.map(([, type]) => type.rewordings ?? {})].flatMap(Object.entries);

test.each(rewordings)('Mermaid still reports %s, which is reworded', async (code, { hint }) => {
  const { diagnostics } = await render(CAUSES[code], { markdownAlwaysOn: false });
  expect(diagnostics.map((one) => one.hint)).toContain(hint);
});
