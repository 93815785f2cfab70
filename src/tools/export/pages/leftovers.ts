// Decides what becomes of the pictures that a page's diagrams no longer give.
import type { Renderer } from '../../../api.ts';
import type { Problem, Severity } from '../../../errors/diagnostics.ts';
import { shownPath } from '../../../files/project.ts';
import { isRemovable, type Target } from '../../../files/write.ts';
import type { PictureFolder } from './folder.ts';

export interface PageFacts {
  path: string;
  /** The files that the page will name. */
  shown: ReadonlySet<string>;
  /** The languages of its diagrams, in lower case. */
  languages: ReadonlySet<string>;
}

export interface Leftovers {
  unused: Target[];
  /** Pictures that are kept for lack of proof that they are this page's. */
  strays: string[];
  problems: (Problem & { severity: Severity })[];
}

export const notDrawn = (lang: string): Leftovers['problems'][number] => ({
  severity: 'error',
  ruleId: 'export/not-drawn',
  message: `This page has exported ${lang} pictures, but ${lang} is not drawn here, so they cannot be kept up to date.`,
  hint: 'Install its package, or turn it on in the fences option. If those diagrams are gone, delete their pictures.',
});

/** Call it once every page of the run has claimed its names. */
export async function leftoversOf(page: PageFacts, folder: PictureFolder, renderer: Renderer): Promise<Leftovers> {
  const found: Leftovers = { unused: [], strays: [], problems: [] };
  const pictures = folder.picturesOf(page.path);
  // Such a diagram is not found at all, so it would pass for a removed one.
  for (const lang of new Set(pictures.flatMap(({ origin }) => origin?.lang ?? [])))
    if (!page.languages.has(lang) && !(await renderer.accepts({ lang }))) found.problems.push(notDrawn(lang));
  if (found.problems.length > 0) return found;

  const left = pictures.filter((one) => !folder.isClaimed(one));
  const showing = new Map<string, string>();
  for (const picture of left) {
    const other = page.shown.has(picture.name) ? page.path : await folder.shownElsewhere(picture, page.path);
    if (other) showing.set(picture.path, other);
  }
  for (const { path, origin } of left) {
    const [target, other] = [{ path, guard: folder.guardFor(page.path, path) }, showing.get(path)];
    if (!other && origin && isRemovable(target)) found.unused.push(target);
    else if (!other) found.strays.push(path);
    else if (origin && other !== page.path)
      found.problems.push({
        severity: 'warning',
        ruleId: 'export/kept',
        message: `This page no longer has the diagram of ${shownPath(path)}. The file is kept, as ${shownPath(other)} shows it.`,
        hint: 'Point that link at a current picture, or give the diagram its old name with id=.',
      });
  }
  return found;
}
