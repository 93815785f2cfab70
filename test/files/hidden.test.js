// A diagram shows nothing of a hidden file, and an error nothing of a file of another kind.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { fixtureProject } from '../support/cli.js';
import { project } from '../support/pages.js';

const SECRET = /FAKESECRET/i;
const everything = ({ html, diagnostics }) => JSON.stringify([html, diagnostics]);

function drawer(files) {
  const root = project(files);
  const renderer = createRenderer({ root, cache: false });
  return {
    root,
    draw: (lang, meta, source = '', page = 'a.md') =>
      renderer.render({ lang, meta, source, file: join(root, page), line: 1 }),
  };
}

it.each(['build a.md --out site', 'build . --out site --on-error show', 'check b.md'])(
  '"%s" shows no secret',
  (line) => {
    const site = fixtureProject('harm/wrong-language');
    const { stdout, stderr } = site.run(line);
    expect(stdout + stderr).toMatch(/(a\.md|compose\.yaml):\d+:\d+: error/);
    expect(JSON.stringify([stdout, stderr, site.has('site') && site.snapshot('site')])).not.toMatch(SECRET);
  },
);

describe('a hidden file', () => {
  const FILES = { '.env': 'FAKESECRET', '.git/config': 'FAKESECRET', 'docs/.a.steps': 'FAKESECRET' };

  it.each([
    ['steps', 'file=.env', ''],
    ['steps', 'file=/docs/../.git/config', ''],
    ['steps', 'file=docs/.a.steps', ''],
    ['architecture', 'file=.env', ''],
    ['omm', 'file=.git', ''],
    ['plantuml', '', 'note as N\n!include .env\nend note'],
    ['mmdx', '', '## chart a\n\n```steps file=.env\n```'],
  ])('is not read by %s %s %j', async (...block) => {
    const result = await drawer(FILES).draw(...block);
    expect([result.ok, result.diagnostics[0].message]).toEqual([false, expect.stringContaining('hidden')]);
    expect(everything(result)).not.toMatch(SECRET);
  });

  it.skipIf(process.platform === 'win32')('is not read through a symbolic link', async () => {
    const { root, draw } = drawer(FILES);
    symlinkSync('.env', join(root, 'flow.steps'));
    expect((await draw('steps', 'file=flow.steps')).diagnostics).toMatchObject([{ ruleId: 'file/hidden' }]);
  });

  it('is not a diagram file in a hidden folder, or a file beside a page there', async () => {
    const compose = 'services: { web: { image: nginx } }';
    const { draw } = drawer({ '.github/a.steps': 'A', '.github/b.txt': 'B', '.devcontainer/compose.yaml': compose });
    const results = await Promise.all([
      draw('steps', 'file=.github/a.steps'),
      draw('steps', 'file=b.txt', '', '.github/README.md'),
      draw('architecture', 'file=.devcontainer/compose.yaml'),
    ]);
    expect(results.map(({ ok }) => ok)).toEqual([true, true, true]);
  });
});

describe('a file of another kind', () => {
  const FILES = {
    'prod.env': 'A=1\nFAKESECRET_KEY="FAKESECRET {\n',
    'values.yaml': 'FAKESECRET_key: {a: FAKESECRET}\nnodes: FAKESECRET\n',
    'key.json': '{ "type": "FAKESECRET", "elements": FAKESECRET }',
  };
  const LANGUAGES = 'mermaid dot graph workflow excalidraw tldraw concept wireframe d2 plantuml svg-diagram mmdx'.split(
    ' ',
  );

  it('is not quoted by the error of any language', async () => {
    const { draw } = drawer(FILES);
    const blocks = Object.keys(FILES).flatMap((name) => [
      ...LANGUAGES.map((lang) => [lang, `file=${name}`]),
      ['mmdx', '', `## chart a\n\n\`\`\`architecture file=${name}\n\`\`\``],
      ['plantuml', '', `A -> B\n!include ${name}`],
      ['mmdx', '', `## chart a\n\n\`\`\`graph file=${name}\n\`\`\``],
    ]);
    const results = await Promise.all(blocks.map((block) => draw(...block)));
    expect(results.filter(({ ok }) => !ok).length).toBeGreaterThan(blocks.length * 0.8);
    expect(blocks.filter((_, i) => !results[i].ok && SECRET.test(everything(results[i])))).toEqual([]);
  });

  it('keeps its line, and is quoted once it has the language’s ending', async () => {
    const source = 'nodes: [{ id: a }]\nedges: 7\n';
    const { draw } = drawer({ 'flow.yaml': source, 'flow.graph.yaml': source });
    expect((await draw('graph', 'file=flow.yaml')).diagnostics).toMatchObject([
      { file: 'flow.yaml', line: 2, frame: '', hint: expect.stringContaining('.graph.yaml') },
    ]);
    expect((await draw('graph', 'file=flow.graph.yaml')).diagnostics[0].frame).toContain('edges: 7');
  });
});
