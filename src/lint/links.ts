// Whether a diagram's local links lead to a file. Hosts map addresses to files in many ways, and each way counts.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { positionAt } from '../errors/diagnostics.ts';
import type { Finding } from '../errors/findings.ts';
import { isExternal, isInside } from '../files/project.ts';
import { namesIn } from '../files/names-in.ts';

const PAGE_ENDING = /\.(md|mdx|markdown|html|astro|jsx?|tsx?)$/i;
const CONTENT_FOLDERS = ['public', 'static', 'src/pages', 'src/content/docs', 'src/content', 'app', 'src/app', 'pages'];

/** Hosts drop a file's ending and its ordering number, and lower its case. */
const slugOf = (name: string): string =>
  name
    .replace(PAGE_ENDING, '')
    .replace(/^\d+[-_.]/, '')
    .toLowerCase()
    .replaceAll(' ', '-');

/** Gives a function that follows an address from a folder. A diagram's links lead through the same few folders. */
function follower(root: string): (folder: string, steps: string[]) => boolean {
  const listings = new Map<string, { name: string; slug: string }[]>();
  const entriesOf = (folder: string): { name: string; slug: string }[] =>
    listings.get(folder) ??
    listings
      .set(
        folder,
        namesIn(folder).map((name) => ({ name, slug: slugOf(name) })),
      )
      .get(folder)!;
  return function leadsSomewhere(folder, [step, ...rest]): boolean {
    if (!isInside(root, folder)) return false;
    if (step === undefined) return true;
    if (step === '..') return leadsSomewhere(dirname(folder), rest);
    return entriesOf(folder).some(({ name, slug }) => {
      // Next's route groups are no part of an address, and a [parameter] stands for any.
      if (/^\(.*\)$/.test(name)) return leadsSomewhere(join(folder, name), [step, ...rest]);
      return name.startsWith('[') || (slug === slugOf(step) && leadsSomewhere(join(folder, name), rest));
    });
  };
}

/** The folders from which a link may be meant. */
function startsOf(link: string, page: string, root: string): string[] {
  // A page's address may end in a slash, which makes it a folder.
  if (!link.startsWith('/'))
    return link.startsWith('..')
      ? [dirname(page), join(dirname(page), basename(page, extname(page)))]
      : [dirname(page)];
  const above: string[] = [];
  for (let folder = dirname(page); isInside(root, folder) && !above.includes(folder); folder = dirname(folder))
    above.push(folder);
  return [...above, ...above.flatMap((folder) => CONTENT_FOLDERS.map((name) => join(folder, name)))];
}

export function brokenLinks(
  links: readonly string[],
  { source, file, root, base }: { source: string; file: string | undefined; root: string; base: string },
  severity: Finding['severity'],
): Finding[] {
  const page = resolve(root, file ?? '-');
  if (!existsSync(page) || !isInside(root, page)) return [];
  const leadsSomewhere = follower(root);
  return links.flatMap((href): Finding[] => {
    const link = href.startsWith(base) ? href.slice(base.length - 1) : href;
    const path = link.split(/[?#]/, 1)[0]!;
    if (!path || isExternal(path)) return [];
    const steps = (new URLSearchParams(`p=${path.replace(/[+&]/g, encodeURIComponent)}`).get('p') ?? '')
      .split('/')
      .filter((step) => step && step !== '.');
    if (startsOf(path, page, root).some((folder) => leadsSomewhere(folder, steps))) return [];
    const offset = source.indexOf(link);
    const hint = 'Correct the address. If the site makes that page by itself, add lint=broken-link:off to the fence.';
    const message = `The link "${link}" leads to no file of the project.`;
    return [{ severity, ruleId: 'lint/broken-link', message, hint, ...(offset >= 0 && positionAt(source, offset)) }];
  });
}
