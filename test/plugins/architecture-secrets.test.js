import { readdirSync, readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { cliProject } from '../support/cli.js';
import { fence, processPage } from '../support/pages.js';
import { seeded } from '../support/random.js';

const MARK = /SEKRET/i;
const sample = (name) => readFileSync(`fixtures/harm/${name}`, 'utf8');
const renderer = createRenderer({ cache: false });
const everything = ({ html, diagnostics, diagram }) =>
  JSON.stringify([html, diagnostics, diagram?.svg, diagram?.model]);

it.each(readdirSync('fixtures/harm/secrets'))('%s is an error at its line that shows no value', async (name) => {
  const source = sample(`secrets/${name}`);
  const result = await renderer.render({ lang: 'architecture', source });
  const line = source.split('\n').findIndex((text) => MARK.test(text)) + 1;
  // A value that runs over two lines starts on the first.
  expect(result.diagnostics).toMatchObject([{ severity: 'error', line: name === 'image.yaml' ? line - 1 : line }]);
  expect(everything(result)).not.toMatch(MARK);
});

it.each(['marked-compose.yaml', 'marked-cluster.yaml', 'marked-kustomization.yaml', 'marked-main.tf'])(
  'no secret of %s shows, wherever its lines slip',
  async (name) => {
    const { below, pick, list } = seeded(14);
    const slips = [
      (lines, i) => lines.toSpliced(i, 1).toSpliced(below(lines.length), 0, lines[i]),
      (lines, i) => lines.with(i, pick([' ', '  ', '    ']) + lines[i]),
      (lines, i) => lines.with(i, lines[i].replace(/^ {1,2}/, '')),
      (lines, i) => lines.with(i, lines[i].replace(/\S/, '#$&')),
    ];
    const original = sample(name).trimEnd().split('\n');
    const secrets = [...original.keys()].filter((i) => MARK.test(original[i]));
    const slip = (lines) => pick(slips)(lines, below(2) ? Math.max(0, pick(secrets) - below(3)) : below(lines.length));
    const sources = list(200, () =>
      list(1 + below(3), () => {})
        .reduce(slip, original)
        .join('\n'),
    );
    const results = await Promise.all(
      sources.map((source) =>
        renderer.render({ lang: 'architecture', source, meta: 'source', file: 'fixtures/harm/page.md', line: 1 }),
      ),
    );
    expect(sources.filter((_, i) => MARK.test(everything(results[i])))).toEqual([]);
    const drawn = results.filter(({ ok }) => ok).length;
    expect(Math.min(drawn, results.length - drawn)).toBeGreaterThan(sources.length / 12);
    expect(results.flatMap(({ diagnostics }) => diagnostics).filter(({ ruleId }) => ruleId.endsWith('/crash'))).toEqual(
      [],
    );
  },
);

const COMPOSE = sample('marked-compose.yaml');

it('the frame of an error shows nothing of the fence above it', async () => {
  const page =
    fence('architecture', 'services:\n  db:\n    environment: [A=SEKRET]') + fence('mermaid theme=none', 'pie');
  expect(String(await processPage(page, { onError: 'show' }))).not.toMatch(MARK);
});

describe('a build', () => {
  const FILES = { 'docs/compose.yaml': COMPOSE, 'docs/data.yaml': 'public: true' };

  it.each([
    ['a file', { 'docs/a.md': fence('architecture file=compose.yaml', '') }],
    ['a folder', { 'docs/a.md': fence('architecture file=.', '') }],
    ['an included file', { 'docs/a.md': fence('architecture', 'include: [compose.yaml]') }],
    [
      'a broken file',
      { 'docs/a.md': fence('architecture file=compose.yaml', ''), 'docs/compose.yaml': sample('secrets/ports.yaml') },
    ],
    [
      'the charts of a drill-down',
      {
        'docs/a.md': '![](./a.mmdx?source)',
        'docs/a.mmdx': `## chart a\n\n${fence('architecture', COMPOSE)}\n## chart b\n\n${fence('architecture file=compose.yaml', '')}`,
      },
    ],
  ])('neither publishes nor caches the secrets of %s', (_case, files) => {
    const site = cliProject({ ...FILES, ...files });
    for (const run of [1, 2].map(() => site.run('build docs --out out/site --cache out/cache --copy *.yaml'))) {
      expect(run.stderr).toContain('compose.yaml');
      expect(JSON.stringify([run.stdout, run.stderr, site.snapshot('out')])).not.toMatch(MARK);
    }
    expect(site.has('out/site/data.yaml')).toBe(true);
  });

  it.each([
    ['Terraform', { 'main.tf': 'marked-main.tf' }, 'aws_db_instance'],
    [
      'Kustomize',
      { 'kustomization.yaml': 'marked-kustomization.yaml', 'marked-cluster.yaml': 'marked-cluster.yaml' },
      'dev-web',
    ],
  ])('neither publishes nor caches the secrets of %s', (_case, files, shown) => {
    const inputs = Object.entries(files).map(([name, from]) => [`docs/infra/${name}`, sample(from)]);
    const site = cliProject({ 'docs/a.md': fence('architecture file=infra', ''), ...Object.fromEntries(inputs) });
    const run = site.run('build docs --out out/site --cache out/cache');
    expect(JSON.stringify(site.snapshot('out'))).toContain(shown);
    expect(JSON.stringify([run.stdout, run.stderr, site.snapshot('out')])).not.toMatch(MARK);
  });

  it('publishes a file that a page links to, until the link goes', () => {
    const diagram = fence('architecture file=compose.yaml', '');
    const site = cliProject({ ...FILES, 'docs/a.md': `${diagram}\n[Download](./compose.yaml)` });
    site.run('build docs --out site');
    expect(site.has('site/compose.yaml')).toBe(true);
    site.write('docs/a.md', diagram);
    site.run('build docs --out site');
    expect(site.has('site/compose.yaml')).toBe(false);
  });
});
