// Random commands, edits and failed writes over a user's tree. Every byte of the user's is there after each command.
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CLI, cliProject } from '../support/cli.js';
import { fence } from '../support/pages.js';
import { seeded } from '../support/random.js';
import { write } from '../support/repository.js';

const STEPS = 24;
const PAGES = ['README.md', 'docs/README.md', 'docs/v1.2.md', 'docs/v1-2.md'];
const TITLES = ['Flow', 'Other', 'Third'];

/** The write with the number in FAIL_AT stops halfway, as on a full disk or in a killed process. */
const FAULT = `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  const write = fs.writeFileSync;
  let count = 0;
  fs.writeFileSync = (path, content, options) => {
    if (++count !== Number(process.env.FAIL_AT)) return write(path, content, options);
    write(path, content.slice(0, content.length / 2), options);
    if (process.env.FAIL_BY === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
  };
  syncBuiltinESMExports();`;

/** A page without the values that an export may set. */
const authorsPart = (page) =>
  page.replace(/ (src|srcset|data-inkfence-auto)="[^"]*"| alt="(?!mine)[^"]*"/g, '').split(/(?<=\n)/);

function isSubsequence(part, whole) {
  let at = 0;
  for (const line of whole) if (line === part[at]) at++;
  return at === part.length;
}

it.each([1, 2, 3])(
  'keeps every byte of the user’s, with seed %i',
  (seed) => {
    const { below, pick } = seeded(seed);
    let count = 0;
    const words = () => `mine${++count}`;
    const diagram = () => `\n${fence(`steps title=${pick(TITLES)}`, `${words()} -> End`)}`;
    const site = cliProject({
      ...Object.fromEntries(PAGES.map((name) => [name, `# ${words()}\n\n![](logo.svg)\n${diagram()}`])),
      'fault.mjs': FAULT,
      'inkfence.config.json': '{ "workers": false, "cache": false }',
      'flow.steps': 'One -> Two',
      'docs/logo.svg': '<svg/>',
      'site/CNAME': words(),
      'p/photo.light.png': words(),
    });
    const canLink = process.platform !== 'win32';
    if (canLink) symlinkSync('README.md', site.path('link.md'));
    chmodSync(site.path('README.md'), 0o640);
    const { mode } = statSync(site.path('README.md'));
    const mine = new Set(Object.keys(site.snapshot()).filter((name) => !name.endsWith('.md')));
    const generated = () =>
      Object.keys(site.snapshot()).filter((name) => /^(p|site)\/.*\.(svg|html)$/.test(name) && !mine.has(name));
    const keep = (name, content) => (write(site.path('.'), { [name]: content }), mine.add(name));
    const editPage = (change) => {
      const name = pick(PAGES);
      write(site.path('.'), { [name]: change(site.has(name) ? site.read(name) : '', name) });
    };
    const withGenerated = (act) => () => generated().length > 0 && act(pick(generated()));

    const EDITS = [
      () => editPage((text) => text + diagram()),
      () => editPage((text) => text.replace(/mine\d+(?= -> End)/, words())),
      () => editPage((text) => text.replace(/title=\w+/, `title=${pick(TITLES)}`)),
      () => editPage(() => `# ${words()}\n${diagram()}`),
      () => editPage((text) => text.replace('<picture>', `${words()} <picture>`)),
      () => editPage((text) => text.replace('</picture>', `</picture>\n<em>${words()}</em>`)),
      () => editPage((text) => text.replace(/alt="[^"]*"/, `alt="${words()}"`).replace('<img d', '<img width="77" d')),
      () => site.has('docs/v1.2.md') && write(site.path('.'), { 'docs/v1.2.md': null }),
      withGenerated((name) => keep(name, site.read(name).replace(/<\/(svg|main)>/, `<!-- ${words()} -->$&`))),
      withGenerated((name) =>
        keep(name.replace(/[^/]*?(?=(\.light|\.dark)?\.\w+$)/, `README.${words()}`), site.read(name)),
      ),
      withGenerated((name) => keep(`${words()}.txt`, `![](${name})`)),
      () => keep(`p/README.${words()}.light.svg`, '<svg/>'),
    ];
    const COMMANDS = [
      () => ['.', `export ${pick([...PAGES, 'docs', canLink ? 'link.md' : 'README.md'])} --out p --write`],
      () => ['.', `export ${pick(['README.md', 'docs'])} --out p ${pick(['--write', '--check', ''])}`],
      () => ['docs', 'export README.md --out ../p --write'],
      () => ['.', `build ${pick(['docs', 'docs', 'README.md'])} --out site`],
      () => [
        '.',
        `render flow.steps -o ${pick([...mine, ...generated(), 'p/new.svg'].filter((name) => /\.(svg|png)$/.test(name)))}`,
      ],
    ];

    const outcomes = new Set();
    /** The page that each picture was first put in. */
    const owners = new Map();
    for (let step = 0; step < STEPS; step++) {
      for (let edits = below(3); edits > 0; edits--) pick(EDITS)();
      const [cwd, line] = pick(COMMANDS)();
      const fault = below(4) === 0 ? { FAIL_AT: String(1 + below(3)), FAIL_BY: pick(['disk', 'kill']) } : {};
      const before = site.snapshot();
      const args = [
        '--import',
        pathToFileURL(site.path('fault.mjs')).href,
        CLI,
        ...line.trim().split(' '),
        '--no-cache',
      ];
      const { status, stderr } = spawnSync(process.execPath, args, {
        cwd: site.path(cwd),
        env: { ...process.env, ...fault },
        encoding: 'utf8',
      });
      const [after, where] = [site.snapshot(), `step ${step} in ${cwd}: ${line}\n${stderr}`];
      const hasFailedWrite = status === null || stderr.includes('ENOSPC');
      outcomes.add(hasFailedWrite ? 'failed write' : status);

      expect(stderr, where).not.toContain('    at ');
      for (const name of mine) expect(after[name], `${name}, ${where}`).toBe(before[name]);
      for (const [name, old] of Object.entries(before)) {
        if (status !== 0 && name !== 'site/.inkfence-copies.json') expect(after[name], `${name}, ${where}`).toBe(old);
        if (PAGES.includes(name))
          expect(isSubsequence(authorsPart(old), authorsPart(after[name])), `${name}, ${where}`).toBe(true);
        const isShown = Object.keys(after).some((page) => /\.(md|txt)$/.test(page) && after[page].includes(name));
        if (name.startsWith('p/') && isShown) expect(after, where).toHaveProperty([name]);
      }
      for (const page of PAGES.filter((name) => name in after)) {
        expect(after[page].split('<picture>').length, where).toBeLessThanOrEqual(after[page].split('```steps').length);
        for (const [, url] of after[page].matchAll(/ src="([^"]*)"/g)) {
          const picture = posix.join(posix.dirname(page), url);
          if (!owners.has(picture) || !(picture in before)) owners.set(picture, page);
          expect(owners.get(picture), `${picture}, ${where}`).toBe(page);
        }
      }
      expect(statSync(site.path('README.md')).mode).toBe(mode);
      if (canLink) expect(lstatSync(site.path('link.md')).isSymbolicLink()).toBe(true);
    }
    expect([...outcomes]).toEqual(expect.arrayContaining([0, 2, 'failed write']));
    expect(readFileSync(site.path('site/CNAME'), 'utf8')).toMatch(/^mine/);
  },
  300_000,
);
