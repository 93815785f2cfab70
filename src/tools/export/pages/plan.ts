// What an export would change. `--check` reports it, and otherwise it is carried out.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Renderer, RenderResult } from '../../../api.ts';
import { UsageError, type Diagnostic } from '../../../errors/diagnostics.ts';
import { namesIn } from '../../../files/names-in.ts';
import { isOwnOutput, shownPath } from '../../../files/own-output.ts';
import { projectPath } from '../../../files/project.ts';
import { PageText } from '../../../hosts/forms/page-text.ts';
import { findDiagrams } from '../../../hosts/unified/find-in-mdast.ts';
import { parsePage } from '../../project/blocks.ts';
import { readFile, unlessTooDeep } from '../../project/read.ts';
import { nameInFile, namesOf, stemOf } from './names.ts';
import { picturesOf, type Format, type PictureFile } from './pictures.ts';
import { hasRoom, withPictures, type Placed } from './rewrite.ts';

export interface Request {
  out: string;
  format: Format | undefined;
  /** Whether each diagram is to have its picture in the page. */
  write: boolean;
}

/** For one page or diagram file. */
export interface Plan {
  path: string;
  results: RenderResult[];
  /** Problems of the page itself. */
  diagnostics: Diagnostic[];
  files: (PictureFile & { line: number })[];
  /** The files of diagrams that the page no longer has. */
  unused: string[];
  /** The page's new content, if it differs. Without `write`, only the pictures that it has are brought up to date. */
  content?: Buffer;
}

const NO_ROOM = {
  column: 1,
  frame: '',
  severity: 'warning',
  ruleId: 'export/inline',
  message: 'This diagram shares its lines with other text, so its picture is not put in the page.',
  hint: 'Give it a paragraph of its own.',
} as const;

const urlOf = (from: string, path: string): string =>
  projectPath(dirname(from), resolve(path))
    .split('/')
    .map(encodeURIComponent)
    .join('/')
    .replace(/^(?!\.\.\/)/, './');

async function planPage(
  path: string,
  text: string,
  { out, format, write }: Request,
  renderer: Renderer,
): Promise<Plan> {
  const { root } = renderer.settings;
  const stem = stemOf(path, root);
  const tree = await parsePage(path, text);
  const found = await findDiagrams(tree, text, renderer);
  const names = namesOf(found, tree);
  const drawn = await Promise.all(
    found.map(({ block }, i) =>
      picturesOf({ ...block, file: path, pageText: text }, join(out, `${stem}.${names[i]}`), format, renderer),
    ),
  );
  const page = new PageText(text);
  const [placed, diagnostics]: [Placed[], Diagnostic[]] = [[], []];
  for (const [i, { result, files, width }] of drawn.entries()) {
    if (!result.diagram || !(write || found[i]!.exported)) continue;
    const { title, description } = result.diagram;
    const urls = files.map((file) => urlOf(path, file.path));
    if (hasRoom(found[i]!, page))
      placed.push({ found: found[i]!, name: names[i]!, alt: `${title}. ${description}`, urls, width });
    else diagnostics.push({ ...NO_ROOM, file: projectPath(root, path), line: found[i]!.block.line! });
  }
  const bytes = readFileSync(path);
  const content = placed.length > 0 ? withPictures(bytes, page, placed) : bytes;
  const unused = namesIn(out).filter((file) => {
    const name = nameInFile(file, stem);
    // The page may still show a picture whose fence is gone.
    return name && !names.includes(name) && !text.includes(encodeURIComponent(file)) && isOwnOutput(join(out, file));
  });
  return {
    path,
    results: drawn.map(({ result }) => result),
    diagnostics,
    files: drawn.flatMap(({ files }, i) => files.map((file) => ({ ...file, line: found[i]!.block.line! }))),
    unused: unused.map((file) => join(out, file)),
    content: content.equals(bytes) ? undefined : content,
  };
}

async function planOne(path: string, request: Request, renderer: Renderer): Promise<Plan> {
  const { settings } = renderer;
  const nothing = { path, results: [], diagnostics: [], files: [], unused: [] };
  const text = readFile(path, settings);
  if (typeof text !== 'string') return { ...nothing, diagnostics: [text] };
  const lang = await renderer.languageOf(path);
  if (!lang) {
    const plan = await unlessTooDeep(path, settings, planPage(path, text, request, renderer));
    return 'files' in plan ? plan : { ...nothing, diagnostics: [plan] };
  }
  const stem = join(request.out, stemOf(path, settings.root));
  const { result, files } = await picturesOf({ lang, source: text, file: path }, stem, request.format, renderer);
  return { ...nothing, results: [result], files: files.map((file) => ({ ...file, line: 1 })) };
}

export async function planExport(paths: readonly string[], request: Request, renderer: Renderer): Promise<Plan[]> {
  const plans: Plan[] = [];
  const owners = new Map<string, string>();
  for (const path of paths) {
    const plan = await planOne(path, request, renderer);
    plans.push(plan);
    // Many file systems ignore letter case.
    const stem = stemOf(path, renderer.settings.root).toLowerCase();
    const other = owners.get(stem);
    if (plan.results.length === 0) continue;
    if (other)
      throw new UsageError(
        `${shownPath(other)} and ${shownPath(path)} would get files of the same names.\n  hint: Export them to different folders.`,
      );
    owners.set(stem, path);
  }
  const used = new Set(plans.flatMap(({ files }) => files.map(({ path }) => path)));
  return plans.map((plan) => ({ ...plan, unused: plan.unused.filter((path) => !used.has(path)) }));
}
