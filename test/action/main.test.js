import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { micromark } from 'micromark';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { CLI } from '../support/cli.js';
import { fakeGitHub } from '../support/github.js';
import { fence } from '../support/pages.js';
import { diff, readMarkdown, readReport } from '../support/report.js';
import { commit, git, repository, runNode, write } from '../support/repository.js';
import { ACTION, pullRequest, stepEnvironment } from '../support/runner.js';

const STEP = ACTION.runs.steps.find(({ id }) => id === 'run');
const ENTRY = resolve(/\$GITHUB_ACTION_PATH\/([^"]+)/.exec(STEP.run)[1]);
const graph = (body) => fence('dot', `digraph { ${body} }`);
const BROKEN = graph('a -> ');
const edited = (options) => pullRequest({ 'a.md': graph('a -> b') }, { 'a.md': graph('a -> b -> c') }, options);

async function act({ cwd, event }, options = {}) {
  const { env, results } = stepEnvironment(STEP, { event, ...options });
  return { ...(await runNode([ENTRY], { cwd, env })), ...results() };
}
const comment = (pull, github, inputs) => act(pull, { api: github.url, inputs: { comment: 'true', ...inputs } });

it("annotates the pull request's own lines, sums up and reports, with no call to the API", async () => {
  const github = await fakeGitHub();
  const filler = 'Text.\n\n'.repeat(4);
  const pull = pullRequest(
    { 'site/a.md': graph('a -> b'), 'site/b,c.md': filler },
    { 'site/a.md': graph('a -> b -> c'), 'site/b,c.md': filler + BROKEN },
    { meanwhile: { 'site/b,c.md': `# New\n\n${filler}`, 'site/other.md': graph('x -> y') } },
  );
  const { code, stdout, outputs, summary, temp } = await act(
    { ...pull, cwd: join(pull.cwd, 'site') },
    { api: github.url },
  );
  expect(stdout).toMatch(/^::error file=site\/b%2Cc\.md,line=10,/m);
  expect(code).toBe(1);
  expect(outputs).toMatchObject({ diagrams: '3', errors: '1', added: '1', changed: '1', removed: '0' });
  expect(Object.keys(outputs).toSorted()).toEqual(Object.keys(ACTION.outputs).toSorted());
  expect(summary).toContain('- Added <code>node “c”</code>');
  expect(readFileSync(outputs.report, 'utf8')).toContain('1 diagram changed, 1 added');
  expect(readdirSync(join(temp, 'inkfence-cache'))).not.toEqual([]);
  expect(github.calls).toEqual([]);
});

it('deepens a checkout of the head to where it left the base', async () => {
  const { code, outputs } = await act(edited({ ref: 'head', meanwhile: { 'new.md': graph('x -> y') } }));
  expect({ code, ...outputs }).toMatchObject({ code: 0, changed: '1', removed: '0' });
});

it('compares a push with the commit before it, and still checks when that is gone', async () => {
  const cwd = repository({});
  const before = git(cwd, 'rev-parse', 'HEAD');
  commit(cwd, { 'a.md': graph('a -> b') });
  expect((await act({ cwd, event: { before } }, { eventName: 'push' })).outputs.added).toBe('1');
  const lost = await act({ cwd, event: { before: 'f'.repeat(40) } }, { eventName: 'push' });
  expect(lost).toMatchObject({ code: 0, outputs: { diagrams: '1', report: '' } });
  expect(lost.stdout).toContain('could not be fetched');
});

it('keeps one comment, past the first page and through rate limits, with pictures on an orphan branch', async () => {
  const others = Array.from({ length: 120 }, (_, id) => ({
    id,
    user: { type: 'User' },
    body: '<!-- inkfence:diagrams -->\n',
  }));
  const github = await fakeGitHub({
    comments: others,
    interruptions: [
      [/^GET issues/, [429, { message: 'You have exceeded a secondary rate limit' }, { 'retry-after': '0' }]],
      [
        /^POST issues/,
        [403, { message: 'API rate limit exceeded' }, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1' }],
      ],
      [/^PATCH git/, [422, { message: 'Update is not a fast forward' }]],
    ],
  });
  const pull = edited();
  await comment(pull, github);
  const first = github.refs.get('heads/inkfence-pictures');
  expect(github.objects.get(first).parents).toEqual([]);

  write(pull.cwd, { 'a.md': graph('a -> b -> d') });
  await comment(pull, github);
  expect(github.comments).toHaveLength(121);
  const { body } = github.comments.at(-1);
  expect(body).toContain('node “d”');
  const pictures = [...body.matchAll(/acme\/site\/raw\/(\w+)\/([^"]+)/g)].map(
    ([, sha, path]) => github.objects.get(github.objects.get(sha).tree)[path],
  );
  expect(pictures.map((svg) => /svg\.inkfence\{color-scheme:(\w+)/.exec(svg)[1])).toEqual([
    'dark',
    'light',
    'dark',
    'light',
  ]);
  expect(pictures[3]).toContain('data-edit="added"');
  expect(github.objects.get(github.refs.get('heads/inkfence-pictures')).parents).toEqual([first]);

  write(pull.cwd, { 'a.md': graph('a -> b') });
  await comment(pull, github);
  expect(github.comments.at(-1).body).toContain('No diagram changed');
});

it("finds its comment again with a person's token", async () => {
  const by = (login, id) => ({ id, user: { type: 'User', login }, body: '<!-- inkfence:diagrams -->\n' });
  const github = await fakeGitHub({ login: 'docs-team', comments: [by('other', 1), by('docs-team', 2)] });
  await comment(edited(), github);
  expect(github.comments.map(({ body }) => body.includes('1 diagram changed'))).toEqual([false, true]);
});

it('says so and carries on without write permission', async () => {
  const { code, stdout, outputs } = await comment(edited(), await fakeGitHub({ writable: [] }));
  expect(stdout).toMatch(/^::notice .*No comment was written: the token lacks "pull-requests: write"/m);
  expect([code, outputs.changed]).toEqual([0, '1']);
});

it('leaves a branch with other work alone, and comments without pictures', async () => {
  const github = await fakeGitHub();
  github.refs.set('heads/main', 'abc');
  github.objects.set('abc', { message: 'Release', tree: 'def' });
  const { stdout } = await comment(edited(), github, { 'pictures-branch': 'main' });
  expect(stdout).toContain('holds other work');
  expect(github.refs.get('heads/main')).toBe('abc');
  expect(github.comments[0].body).not.toContain('<img');
});

it("keeps names and labels as text, and stays inside GitHub's limits", async () => {
  const github = await fakeGitHub();
  const label = '</code><img src=x> [a](b) @team **';
  const name = 'a $(x) `y`\n::error::z.md';
  const many = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`z/${'n'.repeat(200)}${i}.md`, BROKEN]));
  const pull = pullRequest({ [name]: graph('a -> b') }, { [name]: graph(`a -> b -> "${label}"`), ...many });
  const { stdout, outputs } = await comment(pull, github);
  expect(stdout.match(/^::error/gm)).toHaveLength(10);
  expect(outputs.errors).toBe('300');
  const html = micromark(github.comments[0].body, { allowDangerousHtml: true });
  expect(html).toContain('<code>node “&lt;/code&gt;&lt;img src=x&gt; [a](b) @team **”</code>');
  expect(html).toContain('<code>a $(x) `y` ::error::z.md:1</code>');
  expect(html).toMatch(/no room here for \d+ more diagrams/);
  expect(ACTION.runs.steps.filter(({ run }) => run?.includes('${{'))).toEqual([]);
});

it("does not load the project's code under pull_request_target", async () => {
  const files = { 'inkfence.config.json': '{"languages":["./own.mjs"]}', 'own.mjs': 'console.log("loaded")' };
  const pull = pullRequest({ 'a.md': graph('a -> b') }, files);
  expect((await act(pull)).stdout).toContain('loaded');
  const { code, stdout } = await act(pull, { eventName: 'pull_request_target' });
  expect([code, stdout]).toEqual([2, expect.stringMatching(/^::error .*Use pull_request.*\n$/)]);
});

it('fails at the line of an exported picture that is out of date', async () => {
  const cwd = repository({ 'README.md': graph('a -> b'), 'other.md': graph('c') });
  await runNode([CLI, 'export', 'README.md', '--out', 'img', '--write', '--no-cache'], { cwd });
  const check = () => act({ cwd, event: {} }, { eventName: 'schedule', inputs: { 'export-out': 'img' } });
  expect((await check()).code).toBe(0);
  write(cwd, { 'README.md': readFileSync(join(cwd, 'README.md'), 'utf8').replace('-> b', '-> c') });
  const { code, stdout } = await check();
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /^::error file=README\.md,line=9,.*out of date.*inkfence export README\.md --out img --write/m,
  );
});

it('says the same in the job summary, the comment and the report', async () => {
  const pages = (end, pie, ...values) => ({
    'flow.md': fence('mermaid', `flowchart TB\n  a["One *two*"] --> ${end}\n  c`),
    [pie]: fence('mermaid', `pie title Pets of the staff\n  "Dogs": ${values[0]}\n  "Cats": ${values[1]}`),
  });
  const moved = fence('dot title="Net_work"', 'digraph { lan -> wan }');
  const pull = pullRequest(
    { ...pages('b', 'pie.md', 10, 30), 'from.md': moved, 'gone.md': graph('old -> older') },
    {
      ...pages('b --> d\n  d ~~~ c', 'pets.md', 1000, 3000),
      'pie.md': null,
      'from.md': null,
      'to.md': moved,
      'gone.md': null,
      'new.md': BROKEN,
    },
  );
  const github = await fakeGitHub();
  const { outputs, summary } = await comment(pull, github);
  const report = readReport(outputs.report);
  expect(report.headline).toBe('2 diagrams changed, 1 added, 1 removed, 1 moved (“Net_work”)');
  expect(report.changes[0].note).toContain('does not account');
  expect(report.changes.at(-1).place).toBe('pets.md:1, moved from pie.md');
  const said = { ...report, changes: report.changes.map(({ marks: _marks, ...change }) => change) };
  expect(readMarkdown(summary)).toEqual(said);
  expect(readMarkdown(github.comments[0].body)).toEqual(said);
});

it.each([
  ['.', ['docs/**/*.{md,mdx}'], ['docs/a.md', 'docs/drafts/c.md', 'docs/guide/b.mdx'], 'merge'],
  ['.', ['docs', '!drafts'], ['docs/a.md', 'docs/guide/b.mdx'], 'head'],
  ['.', ['!docs/drafts', '!website'], ['docs/a.md', 'docs/guide/b.mdx'], 'merge'],
  ['website', ['../docs'], ['docs/a.md', 'docs/drafts/c.md', 'docs/guide/b.mdx'], 'head'],
  ['website', ['../docs', '!../docs/drafts'], ['docs/a.md', 'docs/guide/b.mdx'], 'merge'],
  ['website', ['../docs/**/*.{md,mdx}', '!**/drafts'], ['docs/a.md', 'docs/guide/b.mdx'], 'merge'],
])('in %s, picks from %j the files that check and diff pick', async (folder, paths, picked, ref) => {
  const names = ['docs/a.md', 'docs/drafts/c.md', 'docs/guide/b.mdx', 'website/d.md'];
  const pages = (end) => Object.fromEntries(names.map((name) => [name, graph(`"${name}" -> ${end}`)]));
  const pull = pullRequest(pages('b'), pages('b -> c'), { ref, meanwhile: { 'notes.txt': 'Later.' } });
  const cwd = join(pull.cwd, folder);
  const { outputs, stdout } = await act({ ...pull, cwd }, { inputs: { paths: paths.join('\n') } });
  expect(outputs, stdout).toMatchObject({ diagrams: `${picked.length}`, changed: `${picked.length}` });
  expect(readReport(outputs.report).changes.map(({ place }) => place)).toEqual(picked.map((name) => `${name}:1`));
  const { changes } = await diff(cwd, pull.event.pull_request.base.sha, ...paths);
  expect(changes).toEqual(picked.map((name) => `changed ${posix.relative(folder, name)}:1`));
});

it('draws a D2 fence with the example workflow, in a project that has installed nothing', async () => {
  const { with: inputs } = parse(readFileSync('docs/examples/diagrams.yml', 'utf8')).jobs.diagrams.steps.at(-1);
  const pull = pullRequest({ 'docs/a.md': 'Text.' }, { 'docs/a.md': fence('d2', 'api -> store') });
  const { code, outputs } = await act(pull, { inputs });
  expect({ code, ...outputs }).toMatchObject({ code: 0, diagrams: '1', errors: '0', added: '1' });
  expect(readFileSync(outputs.report, 'utf8')).toContain('>store</text>');
});
