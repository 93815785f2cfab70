import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { chain } from '../support/diagrams.js';
import { fence } from '../support/pages.js';
import { diff, readReport } from '../support/report.js';
import { commit, git, repository, write } from '../support/repository.js';

const graph = (body, meta = '') => fence(`dot ${meta}`, `digraph { ${body} }`);

it('follows renamed pages, moved blocks and included files', async () => {
  const [one, two, three] = ['a -> b', 'c -> d', 'red -> green -> blue'].map((body) => graph(body));
  const root = repository({
    'old.md': `${'Words that stay.\n\n'.repeat(9)}${graph('e -> f')}`,
    'order.md': one + two + three + graph('gone -> away'),
    'inline.md': graph('g -> h'),
    'includes.md': fence('dot file=./flow.gv', ''),
    'flow.gv': 'digraph { i -> j }',
  });
  commit(root, { 'old.md': null, 'new.md': `${'Words that stay.\n\n'.repeat(9)}${graph('e -> k')}` });
  write(root, {
    'order.md': two + one.replace('a ->', '/* note */ a ->'),
    'untracked.mdx': graph('red -> green -> blue -> pink') + graph('brand -> new'),
    'inline.md': fence('dot file=./moved.gv', ''),
    'moved.gv': '\uFEFFdigraph { g -> h }\r\n',
    'flow.gv': 'digraph { wholly -> other }',
  });
  const status = git(root, 'status', '--porcelain');
  const { code, changes } = await diff(root, 'HEAD~1');
  expect(changes).toEqual([
    'changed includes.md:1',
    'changed new.md:19',
    'removed order.md:10',
    'changed untracked.mdx:1',
    'added untracked.mdx:4',
  ]);
  expect(code).toBe(0);
  expect(git(root, 'status', '--porcelain')).toBe(status);
});

it('compares from the fork point, in a subfolder, and only the paths given', async () => {
  const root = repository({ 'site/a.md': graph('a -> b'), 'site/b.md': graph('c -> d'), 'top.md': graph('e -> f') });
  git(root, 'branch', 'work');
  commit(root, { 'site/later.md': graph('x -> y') });
  git(root, 'checkout', 'work');
  write(root, { 'site/a.md': graph('a -> b -> c'), 'site/b.md': null, 'top.md': null });
  const site = join(root, 'site');
  expect((await diff(site, 'main')).changes).toEqual(['changed a.md:1', 'removed b.md:1']);
  expect((await diff(site, 'main', '*.md', '!a.md')).changes).toEqual(['removed b.md:1']);
  expect(await diff(site, 'main', 'dcos')).toMatchObject({ code: 2, stderr: expect.stringContaining('"dcos"') });
  expect(await diff(site, 'mian')).toMatchObject({ code: 2, stderr: expect.stringContaining('no commit "mian"') });
});

it('reports past a broken base, and fails for a diagram that is broken now', async () => {
  const root = repository({ 'a.md': graph('a -> '), 'inkfence.config.json': '{ wrong' });
  commit(root, { 'a.md': graph('a -> b'), 'inkfence.config.json': null });
  expect(await diff(root, 'HEAD~1')).toMatchObject({ code: 0, stdout: expect.stringContaining('It was broken') });
  write(root, { 'a.md': graph('a -> b -> ') });
  const { code, out } = await diff(root, 'HEAD');
  expect(code).toBe(1);
  expect(readFileSync(out, 'utf8')).toContain('could not be drawn');
});

it('sees a change in a file that a language reads, and shows no confidential source', async () => {
  const language = `export default { name: 'own', version: '1', readsFiles: true, confidential: true,
    draw: (source, { files }) => ({ kind: 'Name', svg: { name: 'svg', attrs: { viewBox: '0 0 90 30' },
      children: [{ name: 'text', attrs: { y: '20' }, children: [files.read(source.split(' ')[0])] }] } }) }`;
  const root = repository({ 'a.md': fence('own source', 'name.txt hunter2'), 'name.txt': 'Old' });
  write(root, {
    'own.mjs': language,
    'inkfence.config.json': '{ "languages": ["./own.mjs"] }',
    'name.txt': 'New',
    'b.md': fence('own', 'missing.txt hunter2'),
  });
  const { changes, out, stdout } = await diff(root, 'HEAD');
  expect(changes).toEqual(['changed a.md:1', 'added b.md:1']);
  expect(readFileSync(out, 'utf8') + stdout).not.toContain('hunter2');
  expect(readReport(out).changes[0]).toMatchObject({ source: [], note: expect.stringContaining('cannot be shown') });
});

it('lists each edit, and marks it on the picture in both modes', async () => {
  const flow = (body) => fence('mermaid', `flowchart LR\n${body}`);
  const root = repository({ 'a.md': flow('a[Cart] -->|go| b[Pay] --> c[Fax]\nb --> e[Done]') });
  write(root, { 'a.md': flow('z[Cart] -->|next| b[Pay now] --> d["Mail #lt;b#gt;"]\nb --> e[Done]') });
  const { out } = await diff(root, 'HEAD');
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(out).href);
  expect(requests.filter((url) => !url.startsWith('data:'))).toHaveLength(1);
  expect(await page.$$eval('.edits li', (items) => items.map((item) => item.textContent))).toEqual([
    'Added node “Mail <b>”',
    'Removed node “Fax”',
    'Relabelled node “Pay” to “Pay now”',
    'Added edge “Pay now” → “Mail <b>”',
    'Removed edge “Pay” → “Fax”',
    'Relabelled edge “Cart” → “Pay now”, from “go” to “next”',
  ]);

  const sides = await page.$$eval('.side', (all) =>
    all.map((side) => {
      const texts = [...side.querySelectorAll('text')];
      const inside = (mark) => {
        const { left, right, top, bottom } = mark.getBoundingClientRect();
        const held = (box) => box.left > left && box.right < right && box.top > top && box.bottom < bottom;
        return texts.find((text) => held(text.getBoundingClientRect())).textContent;
      };
      return {
        nodes: [...side.querySelectorAll('rect[data-edit]')].map((mark) => `${mark.dataset.edit} ${inside(mark)}`),
        edges: side.querySelectorAll('polyline[data-edit]').length,
        hasLightInk: getComputedStyle(texts[0]).fill.match(/\d+/)[0] > 128,
      };
    }),
  );
  const before = { nodes: ['removed Fax', 'relabelled Pay'], edges: 2 };
  const after = { nodes: ['added Mail <b>', 'relabelled Pay now'], edges: 2 };
  expect(sides).toEqual(
    [false, true].flatMap((hasLightInk) => [before, after].map((side) => ({ ...side, hasLightInk }))),
  );
  const ids = await page.$$eval('[id]', (all) => all.map(({ id }) => id));
  expect(ids).toEqual([...new Set(ids)]);
  await page.click('label:has(#dark)');
  expect(await page.$$eval('.row', (rows) => rows.map((row) => row.checkVisibility()))).toEqual([false, true]);
});

it('compares every chart of a drill-down, wherever it stands', async () => {
  const links = JSON.stringify({ entry: 'top', links: [{ from: 'top', label: 'b', to: 'inner' }] });
  const stack = (last) =>
    `\`\`\`\`mmdx\n<!-- mmdx\n${links}\n-->\n\n## chart top Top\n\n${graph('a -> b')}\n## chart inner Inner\n\n${graph(`c -> ${last}`)}\`\`\`\`\n`;
  const root = repository({ 'edited.md': stack('d'), 'pushed.md': stack('e') });
  write(root, { 'edited.md': stack('d -> later'), 'pushed.md': graph('x -> y') + stack('e') });
  const { changes, out } = await diff(root, 'HEAD');
  expect(changes).toEqual(['changed edited.md:1', 'added pushed.md:1']);
  const report = readFileSync(out, 'utf8');
  expect(report).toContain('>later<');
  const ids = report.match(/ id="[^"]+"/g);
  expect(new Set(ids).size).toBe(ids.length);
});

it('counts and names moved diagrams in the headline', async () => {
  const root = repository({ 'a.md': graph('lan -> wan', 'title="Network"'), 'b.md': 'Text.\n' });
  write(root, { 'a.md': 'Text.\n', 'b.md': graph('lan -> wan', 'title="Network"') });
  expect(readReport((await diff(root, 'HEAD')).out)).toEqual({
    headline: '1 diagram moved (“Network”)',
    changes: [],
    moved: ['Network: a.md:1 → b.md:1'],
  });
});

it('keeps every mark in view on a phone, and zooms a large picture', async () => {
  const page = (source) => ({ 'a.md': fence('mermaid fit=scroll', source) });
  const root = repository(page(chain(12)));
  write(root, page(chain(12).replace('step 12', 'step twelve')));
  const { out } = await diff(root, 'HEAD');
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  await tab.setViewport({ width: 390, height: 800 });
  await tab.goto(pathToFileURL(out).href);
  const rights = await tab.$$eval('[data-edit]', (all) => all.map((mark) => mark.getBoundingClientRect().right));
  expect(rights).toHaveLength(4);
  expect(Math.max(...rights)).toBeLessThan(390);
  const scale = () => tab.$eval('.marked>svg', (svg) => svg.clientWidth / svg.getAttribute('width'));
  expect(await scale()).toBeLessThan(0.3);
  await tab.click('.zoom');
  expect(await scale()).toBeCloseTo(1);
});
