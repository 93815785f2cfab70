// Installs the package outside the checkout in each way that a user might, and runs the main job.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, it } from 'vitest';
import { fence, project } from '../support/pages.js';
import { CHECKOUT, DOWNLOADS } from './support/folders.js';
import { IS_FULL } from './support/site.js';

const tool = (name) => join(CHECKOUT, 'node_modules/.bin', name);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const INSTALL = {
  npm: (root, spec) => run(root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec),
  pnpm: (root, spec) => run(root, tool('pnpm'), 'add', '--prefer-offline', spec),
};

function gitUrl() {
  const repository = project();
  run(repository, 'git', 'clone', '--quiet', '--bare', CHECKOUT, '.');
  return `git+${pathToFileURL(repository)}#${run(CHECKOUT, 'git', 'rev-parse', 'HEAD').trim()}`;
}

function install(manager, spec, files) {
  const root = project({
    'package.json': '{ "type": "module" }',
    // pnpm builds a git dependency only when it is told that it may, with the very commit.
    ...(spec.startsWith('git+') && { 'pnpm-workspace.yaml': `onlyBuiltDependencies: ["inkfence@${spec}"]\n` }),
    'docs/page.md': fence('mermaid', 'flowchart LR\n  a --> b') + fence('dot', 'digraph { a -> b }'),
    ...files,
  });
  INSTALL[manager](root, spec);
  return root;
}

it.each([
  ['npm', 'a tarball'],
  ['pnpm', 'a tarball'],
  ...(IS_FULL
    ? [
        ['npm', 'a git URL'],
        ['pnpm', 'a git URL'],
      ]
    : []),
])('%s installs %s that builds a page', (manager, from) => {
  const root = install(manager, from === 'a tarball' ? inject('tarball') : gitUrl());
  run(root, join(root, 'node_modules/.bin/inkfence'), 'build', 'docs', '--out', 'site');
  expect(readFileSync(join(root, 'site/page.html'), 'utf8').match(/<figure class="inkfence" data-lang/g)).toHaveLength(
    2,
  );
});

it("draws with fonts, icons, its cache and a thread under Yarn Plug'n'Play", () => {
  const registry = run(CHECKOUT, 'npm', 'config', 'get', 'registry').trim();
  const root = project({
    'package.json': '{ "type": "module" }',
    'yarn.lock': '',
    '.yarnrc.yml': JSON.stringify({
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      globalFolder: join(DOWNLOADS, 'yarn'),
      enableTelemetry: false,
      npmMinimalAgeGate: 0,
    }),
    'docs/page.md': [
      fence('mermaid look=sketch', 'flowchart LR\n  a[fa:fa-user Person] --> b["$$x^2$$"]'),
      fence('dot theme=blueprint', 'digraph { a -> b }'),
      fence('steps', 'Open a pull request → Run the tests'),
    ].join('\n'),
    'sync.js': `import inkfence from 'inkfence/markdown-it';
      import markdownIt from 'markdown-it';
      console.log(markdownIt().use(inkfence).render('~~~dot\\ndigraph { x -> y }\\n~~~'));`,
  });
  const yarn = (...args) => run(root, tool('yarn'), ...args);
  yarn('add', `inkfence@file:${inject('tarball')}`, 'markdown-it');
  expect(existsSync(join(root, '.pnp.cjs'))).toBe(true);
  expect(yarn('inkfence', 'build', 'docs', '--out', 'site')).toContain('with 3 diagrams in');
  expect(readFileSync(join(root, 'site/page.html'), 'utf8')).toContain('@font-face');
  expect(yarn('inkfence', 'build', 'docs', '--out', 'site')).toContain('(3 cached)');
  expect(yarn('node', 'sync.js')).toContain('x to y.');
});

it('installs to under 150 MB, runs no install script, and has types that resolve', () => {
  const root = install('npm', inject('tarball'), {
    'use.ts': `import { createRenderer, defineLanguage, h } from 'inkfence';
      import rehype from 'inkfence/rehype';
      import eleventy from 'inkfence/eleventy';
      import markdownIt from 'inkfence/markdown-it';
      import { withInkfence } from 'inkfence/vitepress';
      import remark from 'inkfence/remark';
      import { unified } from 'unified';
      const languages = [defineLanguage({ name: 'a', version: '1', draw: () => ({ kind: 'A', svg: h('svg') }) })];
      unified().use(remark, { languages }).use(rehype);
      console.log(eleventy, markdownIt, withInkfence({ title: 'Site' }, { zoom: false }).title);
      // @ts-expect-error: the types are real, not any
      createRenderer({ onError: 'ignore' });`,
  });
  const modules = join(root, 'node_modules');
  const bytes = readdirSync(modules, { recursive: true }).reduce(
    (sum, name) => sum + lstatSync(join(modules, name)).blocks * 512,
    0,
  );
  console.log(`A default install takes ${Math.round(bytes / 1e6)} MB on disk.`);
  expect(bytes).toBeLessThan(150e6);
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).not.toContain('hasInstallScript');
  for (const module of ['nodenext', 'preserve']) {
    expect(run(root, tool('tsc'), '--noEmit', '--strict', '--target', 'es2022', '--module', module, 'use.ts')).toBe('');
  }
});

it('is clean by publint', () => {
  expect(run(CHECKOUT, tool('publint'), '--strict', inject('tarball'))).toContain('All good');
});
