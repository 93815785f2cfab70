import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { DOWNLOADS } from './folders.js';

/** The least version that Astro runs on. */
export const NODE_FOR_ASTRO = '22.23.4';

const MAJOR = 24;
const FROM_CONDA = join(DOWNLOADS, `node-${MAJOR}`);
const FROM_NPM = join(DOWNLOADS, `npm-node-${MAJOR}`);

const SOURCES = [
  {
    bin: join(FROM_CONDA, 'bin'),
    install: ['micromamba', ['create', '-y', '-q', '-p', FROM_CONDA, '-c', 'conda-forge', `nodejs=${MAJOR}`]],
  },
  {
    bin: join(FROM_NPM, 'node_modules/node/bin'),
    install: ['npm', ['install', '--prefix', FROM_NPM, '--no-audit', '--no-fund', `node@${MAJOR}`]],
  },
];

function hasNode(folder, least) {
  const { stdout } = spawnSync(join(folder, 'node'), ['--version'], { encoding: 'utf8' });
  return Boolean(stdout) && stdout.trim().localeCompare(`v${least}`, 'en', { numeric: true }) >= 0;
}

function findOrInstall(least) {
  const known = [...process.env.PATH.split(delimiter), ...SOURCES.map(({ bin }) => bin)];
  const found = known.find((folder) => hasNode(folder, least));
  if (found) return found;
  const failures = [];
  for (const { bin, install } of SOURCES) {
    const { error, stderr } = spawnSync(...install, { encoding: 'utf8' });
    if (hasNode(bin, least)) return bin;
    failures.push(`${install[0]}: ${error?.message ?? stderr}`);
  }
  throw new Error(`This host needs Node ${least} or newer. Put one on PATH.\n${failures.join('\n')}`);
}

/** A PATH whose `node` is at least this version. */
export const pathWithNode = (least) => findOrInstall(least) + delimiter + process.env.PATH;

/** As a global set-up, so that two sites do not install into one folder at once. */
export default function installNode() {
  findOrInstall(NODE_FOR_ASTRO);
}
