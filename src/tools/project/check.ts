import type { Block, Renderer } from '../../api.ts';
import type { Diagnostic } from '../../errors/diagnostics.ts';
import { checkFound } from '../../hosts/forms/found-block.ts';
import { blocksOf } from './blocks.ts';
import { readFile, unlessTooDeep } from './read.ts';

export interface Checked {
  diagrams: number;
  /** In order of file and line, each once. */
  diagnostics: Diagnostic[];
}

/** Enough to keep the workers busy, and few enough to bound the memory. */
const BATCH = 64;

export async function checkFiles(paths: readonly string[], renderer: Renderer, more: Block[] = []): Promise<Checked> {
  const found = new Map<string, Diagnostic>();
  const waiting = [...more];
  let diagrams = 0;
  const flush = async (): Promise<void> => {
    diagrams += waiting.length;
    for (const one of (await Promise.all(waiting.splice(0).map((block) => checkFound(renderer, block)))).flat()) {
      // A file is checked by itself, and again for each page that includes it.
      found.set([one.file, one.line, one.column, one.message].join('\0'), one);
    }
  };
  for (const path of paths) {
    const text = readFile(path, renderer.settings);
    const blocks =
      typeof text === 'string' ? await unlessTooDeep(path, renderer.settings, blocksOf(path, text, renderer)) : text;
    if (Array.isArray(blocks)) waiting.push(...blocks);
    else found.set(path, blocks);
    if (waiting.length >= BATCH) await flush();
  }
  await flush();
  const byPlace = (a: Diagnostic, b: Diagnostic): number =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
  return { diagrams, diagnostics: [...found.values()].toSorted(byPlace) };
}
