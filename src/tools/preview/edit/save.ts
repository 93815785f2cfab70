import { accessSync, chmodSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { decodeExactly } from '../../../files/decode.ts';
import { hashOf } from '../../../files/hash.ts';
import { decodeText, normalizeText } from '../../../files/project.ts';
import { writeAtomically } from '../../../files/write-atomically.ts';
import { readFenceOptions } from '../../../options/fence.ts';
import { blocksOf } from '../../project/blocks.ts';
import type { Project } from '../project.ts';
import type { Editables, PageSources } from './editables.ts';
import type { Draft, Editable } from './protocol.ts';
import { withFence, withFileSource } from './splice.ts';

/** Why nothing was written, with the HTTP status that says so. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const conflict = (name: string): Refusal =>
  new Refusal(409, `${name} has changed since you began, so nothing was written.`);

function reencoded(name: string, bytes: Buffer, change: (text: string) => string): Buffer {
  const file = decodeExactly(bytes);
  if (!file) throw new Refusal(422, `${name} cannot be written back in its encoding. Save it as UTF-8 first.`);
  const text = change(file.text);
  const changed = file.encode(text);
  if (decodeText(changed) !== normalizeText(text))
    throw new Refusal(422, `The encoding of ${name} cannot hold this text. Save the file as UTF-8 first.`);
  return changed;
}

/** The page's new bytes. They are read again, to be sure that they say what the author wrote and no more. */
async function editedPage(
  { bytes, blocks }: PageSources,
  { base, source, changes }: Draft,
  project: Project,
): Promise<Buffer> {
  const block = blocks[base.index]!;
  const body = base.sourceFile ? block.source : source;
  const changed = reencoded(base.page, bytes, (text) => withFence(text, block.line!, block.source, body, changes));
  const after = await blocksOf(block.file!, decodeText(changed), project.renderer());
  const wanted = blocks.map((one) => (one === block ? body : one.source).trimEnd());
  const options = after[base.index] && readFenceOptions(after[base.index]!);
  if (Object.entries(changes).some(([name, value]) => (options?.[name] ?? '') !== value))
    throw new Refusal(422, 'An option has a character that a fence cannot hold, such as a backtick.');
  if (
    !isDeepStrictEqual(
      after.map((one) => one.source.trimEnd()),
      wanted,
    )
  )
    throw new Refusal(422, `This text would not read back the same from ${base.page}, so nothing was written.`);
  return changed;
}

/** Writes a draft, and gives the diagram as it is then. */
export async function save(draft: Draft, project: Project, editables: Editables): Promise<Editable> {
  const { page, index, hashes } = draft.base;
  const sources = await editables.read(page);
  if (!sources && project.file(page)) throw new Refusal(403, `${page} is no page or diagram file.`);
  if (!sources || hashOf(sources.bytes) !== hashes[page]) throw conflict(page);
  const base = await editables.at(page, sources, index);
  if (!base) throw new Refusal(403, 'This diagram cannot be edited here.');

  const writes = new Map<string, Buffer>();
  if (base.hasFence) writes.set(page, await editedPage(sources, { ...draft, base }, project));
  const pathOf = (name: string): string => realpathSync(project.file(name)!);
  // Nothing is awaited from here to the last write, so that two saves cannot pass the same check.
  for (const name of Object.keys(base.hashes))
    if (!project.file(name) || hashOf(readFileSync(pathOf(name))) !== hashes[name]) throw conflict(name);
  if (base.sourceFile) {
    const change = (text: string): string => withFileSource(text, normalizeText(text), draft.source);
    writes.set(base.sourceFile, reencoded(base.sourceFile, readFileSync(pathOf(base.sourceFile)), change));
  }
  const changed = [...writes].filter(([name, bytes]) => hashOf(bytes) !== hashes[name]);
  for (const [name] of changed) {
    try {
      accessSync(pathOf(name), constants.W_OK);
    } catch {
      throw new Refusal(422, `${name} is read-only, so nothing was written.`);
    }
  }
  for (const [name, bytes] of changed) {
    const { mode } = statSync(pathOf(name));
    writeAtomically(pathOf(name), bytes);
    chmodSync(pathOf(name), mode);
  }
  const written = Object.fromEntries(changed.map(([name, bytes]) => [name, hashOf(bytes)]));
  const options = Object.entries({ ...base.options, ...draft.changes }).filter(([, value]) => value);
  return {
    ...base,
    source: draft.source,
    options: Object.fromEntries(options),
    hashes: { ...base.hashes, ...written },
  };
}
