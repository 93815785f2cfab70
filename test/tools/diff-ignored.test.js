// `inkfence diff` and the Action never print a file that git ignores.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { cliProject, fixtureProject } from '../support/cli.js';
import { fence } from '../support/pages.js';
import { commit, git, runNode, write } from '../support/repository.js';
import { resolve } from 'node:path';

it.skipIf(process.platform === 'win32')('keeps secrets out of the report and the job summary', async () => {
  const site = fixtureProject('harm/diff-secrets');
  const cwd = site.path('.');
  execFileSync('sh', ['setup.sh'], { cwd });
  const { stdout, stderr } = site.run('diff main --out r.html');
  expect(site.read('r.html')).toContain('!include local.iuml');
  expect(stdout).toContain('It reads a file that git ignores');

  site.write('local.iuml', '!$token = "FAKESECRET_broken\n!nonsense FAKESECRET_more\n');
  site.write('event.json', JSON.stringify({ before: git(cwd, 'rev-parse', 'main') }));
  const env = {
    ...process.env,
    GITHUB_EVENT_PATH: 'event.json',
    GITHUB_STEP_SUMMARY: 'summary.txt',
    RUNNER_TEMP: site.path('node_modules'),
    GITHUB_OUTPUT: '',
  };
  const action = await runNode([resolve('dist/src/action/main.js')], { cwd, env });
  expect(site.read('summary.txt')).toContain('local.iuml');
  const shown = [
    stdout,
    stderr,
    site.read('r.html'),
    action,
    site.read('summary.txt'),
    site.snapshot('node_modules/inkfence-report'),
  ];
  expect(JSON.stringify(shown)).not.toContain('FAKESECRET');
});

it('draws nothing from an ignored file until it is committed, and still shows files that are only new', () => {
  const site = cliProject();
  const root = site.path('.');
  git(root, 'init', '--initial-branch=main');
  commit(root, { '.gitignore': 'local/\n*.private.*\nnode_modules\n*.html\n' });
  write(root, {
    'new/a.md': ['../local/a.steps', 'b.private.steps', 'c.steps']
      .map((file) => fence(`steps file=${file}`, ''))
      .join(''),
    'local/a.steps': 'FAKESECRET_a',
    'new/b.private.steps': 'FAKESECRET_b',
    'new/c.steps': 'Public',
    'd.private.md': fence('steps', 'FAKESECRET_d'),
  });
  const { status, stdout, stderr } = site.run('diff main . d.private.md --out r.html');
  expect([status, stderr]).toEqual([0, expect.stringContaining('"d.private.md" is left out')]);
  expect(site.read('r.html')).toMatch(/git ignores[^]*>Public</);
  expect(stdout + site.read('r.html')).not.toContain('FAKESECRET');
  git(root, 'add', '--force', 'local/a.steps');
  site.run('diff main --out r.html');
  expect(site.read('r.html')).toContain('>FAKESECRET_a<');
});
