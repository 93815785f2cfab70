import type { Renderer } from '../../api.ts';
import { rendererWith } from '../../renderer/create-renderer.ts';
import { UsageError } from '../../errors/diagnostics.ts';
import { checkOut } from './checkout.ts';
import { editsBetween, type Edit } from './edits.ts';
import { renamesSince } from './git.ts';
import { Pairing } from './pair.ts';
import { listFiles, versionsIn, type Version } from './versions.ts';

export interface Change {
  status: 'added' | 'changed' | 'removed';
  before?: Version;
  after?: Version;
  edits: Edit[];
}

export interface Comparison {
  commit: string;
  /** In order of file and line. */
  changes: Change[];
  /** Diagrams that look as they did, in another file. */
  moved: [before: Version, after: Version][];
  unchanged: number;
}

export const latest = ({ before, after }: Change): Version => (after ?? before)!;

export const countOf = ({ changes }: Comparison, status: Change['status']): number =>
  changes.filter((change) => change.status === status).length;

/** From 0 for no word in common to 1 for the same words. */
function likeness({ words: a }: Version, { words: b }: Version): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return (2 * shared) / (a.size + b.size || 1);
}

function pairVersions(before: Version[], after: Version[], renames: Map<string, string>): Pairing<Version> {
  const now = (path: string | undefined): string | undefined => renames.get(path!) ?? path;
  const score = (old: Version, current: Version): number => {
    const isSamePage = now(old.file) === current.file;
    const isSameSource = old.sourceFile !== undefined && now(old.sourceFile) === current.sourceFile;
    const isSameCaption = old.caption !== undefined && old.caption === current.caption;
    const place = isSamePage ? 0.35 + (isSameCaption ? 1 : 0) : isSameCaption ? 0.2 : 0;
    return likeness(old, current) + place + (isSameSource ? 2 : 0);
  };
  return new Pairing(before, after)
    .byKey(
      ({ file, fingerprint }) => [now(file), fingerprint],
      ({ file, fingerprint }) => [file, fingerprint],
    )
    .byKey(({ fingerprint }) => fingerprint)
    .byScore(score, 0.65);
}

/** Compares the diagrams of the working tree with those at `commit`. With no `paths`, it takes the whole project. */
export async function compare(commit: string, paths: readonly string[], renderer: Renderer): Promise<Comparison> {
  const { root } = renderer.settings;
  const files = listFiles(root, paths);
  const after = await versionsIn(files, renderer);
  const checkout = checkOut(root, commit);
  let before: Version[];
  try {
    const oldFiles = listFiles(root, paths, checkout.env);
    if (paths.length > 0 && files.length + oldFiles.length === 0)
      throw new UsageError(`git has no file under ${paths.map((path) => `"${path}"`).join(' or ')}.`);
    // Today's settings, packages and language modules on the old files, so that only the diagrams differ.
    const oldRenderer = rendererWith({ ...renderer.settings, root: checkout.root });
    before = await versionsIn(oldFiles, oldRenderer).finally(() => oldRenderer.close());
  } finally {
    checkout.remove();
  }

  const pairing = pairVersions(before, after, renamesSince(root, commit));
  const same = pairing.pairs.filter(([old, now]) => old.fingerprint === now.fingerprint);
  const edited = pairing.pairs.filter(([old, now]) => old.fingerprint !== now.fingerprint);
  const changes: Change[] = [
    ...edited.map(([old, now]): Change => {
      const [a, b] = [old.result.diagram, now.result.diagram];
      return { status: 'changed', before: old, after: now, edits: a && b ? editsBetween(a.model, b.model) : [] };
    }),
    ...[...pairing.after].map((now): Change => ({ status: 'added', after: now, edits: [] })),
    ...[...pairing.before].map((old): Change => ({ status: 'removed', before: old, edits: [] })),
  ];
  const byPlace = (a: Version, b: Version): number => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1);
  return {
    commit,
    changes: changes.toSorted((a, b) => byPlace(latest(a), latest(b))),
    moved: same.filter(([old, now]) => old.file !== now.file),
    unchanged: same.length,
  };
}
