// Writes a hash of the compiled code into dist. It is part of every cache key, so that two installs from
// different commits of one version number never share entries.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const dist = new URL('../../dist/', import.meta.url);
const files = readdirSync(dist, { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.js'))
  .toSorted();
const hash = createHash('sha256');
for (const name of files) hash.update(name).update(readFileSync(new URL(name, dist)));
const { version, dependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
writeFileSync(
  new URL('build.json', dist),
  JSON.stringify({ version, hash: hash.digest('hex').slice(0, 16), dependencies: Object.keys(dependencies) }),
);
