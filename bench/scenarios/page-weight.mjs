import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** Whole pages are weighed, so each diagram carries its share of the styles and of the template. */
export default function pageWeight({ site, run }) {
  const { diagrams, pages, build } = site('mermaid-real');
  run(build);
  const perDiagram = (encode) =>
    pages.reduce((bytes, page) => bytes + encode(readFileSync(page)).length, 0) / diagrams.length / 1000;
  return [
    { label: 'HTML for a diagram', value: perDiagram((bytes) => bytes), unit: 'KB', limit: 11 },
    { label: 'gzipped', value: perDiagram(gzipSync), unit: 'KB' },
  ];
}
