import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

/** Each layer may import the ones before it. Names in one row do not import each other's code. */
const LAYERS = [
  ['svg', 'theme', 'client'],
  ['fonts'],
  ['finish', 'node'],
  ['animate', 'capture', 'icons'],
  ['lint'],
  ['core'],
  ['plugin.ts', 'data', 'scene', 'whiteboard'],
  ['plugins', 'export'],
  ['preset.ts'],
  ['create-renderer.ts', 'worker.ts'],
  ['index.ts', 'adapters'],
  ['cli'],
  ['preview', 'diff'],
  ['commands', 'action'],
];
/** Errors, limits and name suggestions, which have no imports of ours and serve every layer. */
const SHARED = ['src/core/diagnostics.ts', 'src/core/limits.ts', 'src/core/nearest.ts'];

const isCommand = (path) => /^src\/cli\/(main\.ts|commands\/)/.test(path);
const partOf = (path) => (path.startsWith('plugins/') ? 'plugins' : isCommand(path) ? 'commands' : path.split('/')[1]);
const layerOf = (path) => LAYERS.findIndex((names) => names.includes(partOf(path)));

const imports = ['src', 'plugins']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => `${top}/${name.replaceAll('\\', '/')}`))
  .filter((path) => path.endsWith('.ts'))
  .flatMap((from) =>
    [
      ...readFileSync(from, 'utf8').matchAll(
        /^(?:import|export)( type)?\s[^;]*?from '(\.[^']+)'|import\('(\.[^']+)'\)/gm,
      ),
    ].map(([, isType, fixed, lazy]) => ({ from, to: posix.join(posix.dirname(from), fixed ?? lazy), isType })),
  );

it('has imports that run one way', () => {
  expect(imports.filter(({ from }) => layerOf(from) < 0)).toEqual([]);
  const crossing = imports.filter(
    ({ from, to, isType }) => !isType && partOf(from) !== partOf(to) && !SHARED.includes(to),
  );
  expect(crossing.length).toBeGreaterThan(20);
  expect(crossing.filter(({ from, to }) => layerOf(to) >= layerOf(from))).toEqual([]);
});

it('lets languages use the plugin API alone, and names them in the preset alone', () => {
  const leaving = imports.filter(
    ({ from, to }) => partOf(from) === 'plugins' && !to.startsWith(from.split('/', 2).join('/')),
  );
  expect(new Set(leaving.map(({ to }) => to))).toEqual(
    new Set(['src/plugin.ts', 'src/data/index.ts', 'src/scene/index.ts', 'src/whiteboard/index.ts']),
  );
  const entering = imports.filter(({ from, to }) => partOf(to) === 'plugins' && partOf(from) !== 'plugins');
  expect(new Set(entering.map(({ from }) => from))).toEqual(new Set(['src/preset.ts']));
});

const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
  (key) => !key.includes('.', 1) && key !== './client' && !key.includes('*'),
);

it.each(subpaths)('exports %s', async (subpath) => {
  const values = Object.values(await import(posix.join('inkfence', subpath)));
  expect(values.some((value) => typeof value === 'function')).toBe(true);
});
