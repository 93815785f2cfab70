import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { DOWNLOADS, shortHash } from './folders.js';

const PACKAGES = [
  'mkdocs-material=9.7',
  'hugo',
  'mdbook=0.5',
  'sphinx',
  'furo',
  'myst-parser',
  'sphinxcontrib-mermaid',
];
const PREFIX = join(DOWNLOADS, `generators-${shortHash(PACKAGES.join())}`);

/** A PATH with MkDocs, Hugo, mdBook and Sphinx, which are installed from conda-forge on first use. */
export function pathWithGenerators() {
  const bin = join(PREFIX, 'bin');
  if (!['mkdocs', 'hugo', 'mdbook', 'sphinx-build'].every((name) => existsSync(join(bin, name)))) {
    try {
      execFileSync('micromamba', ['create', '-y', '-q', '-p', PREFIX, '-c', 'conda-forge', ...PACKAGES], {
        stdio: 'pipe',
      });
    } catch (error) {
      throw new Error('These tests install their site generators with micromamba. Put it on PATH.', { cause: error });
    }
  }
  return bin + delimiter + process.env.PATH;
}
