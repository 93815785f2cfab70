import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../../node_modules/.cache/inkfence-peers', import.meta.url));

/**
 * Installs optional peers, given as `{ name: range }`, where they are not yet installed. They are too large to be
 * devDependencies. Returns a project that has them, to give as `root`.
 */
export function installPeers(ranges) {
  const root = join(FOLDER, Object.entries(ranges)[0].join('-').replace('@', '').replace('/', '-'));
  const finished = join(root, 'node_modules/.package-lock.json');
  if (!existsSync(finished) || Object.keys(ranges).some((name) => !existsSync(join(root, 'node_modules', name)))) {
    mkdirSync(root, { recursive: true });
    writeFileSync(join(root, 'package.json'), JSON.stringify({ private: true, dependencies: ranges }));
    execSync('npm install --ignore-scripts --no-audit --no-fund', {
      cwd: root,
      env: { ...process.env, PUPPETEER_SKIP_DOWNLOAD: '1' },
    });
  }
  return root;
}

const PUPPETEER_FOR = { 11: '24', 12: '25' };

export const installMermaidCli = (major = 11) =>
  installPeers({ '@mermaid-js/mermaid-cli': String(major), puppeteer: PUPPETEER_FOR[major] });
