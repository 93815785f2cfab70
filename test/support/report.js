// Reads a diff's report, and the Action's Markdown, as a reviewer does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { micromark } from 'micromark';
import { parse } from 'parse5';
import { CLI } from './cli.js';
import { project } from './pages.js';
import { runNode } from './repository.js';

const textOf = (node) => node?.value ?? node?.childNodes?.map(textOf).join('');

/** The elements with this tag name, or with this `.class`. */
function all(node, name) {
  const classes = node.attrs?.find((one) => one.name === 'class')?.value.split(' ') ?? [];
  if (node.tagName === name || classes.some((one) => `.${one}` === name)) return [node];
  return node.childNodes?.flatMap((child) => all(child, name)) ?? [];
}

const texts = (node, name) => all(node, name).map(textOf);

export function readReport(path) {
  const page = parse(readFileSync(path, 'utf8'));
  const sections = all(page, 'section');
  const changes = sections.filter((section) => all(section, '.status').length > 0);
  return {
    headline: texts(page, 'h1')[0],
    changes: changes.map((section) => ({
      status: texts(section, '.status')[0],
      title: texts(section, 'h2')[0],
      place: texts(section, '.place')[0],
      edits: texts(section, 'li'),
      note: texts(section, '.note')[0],
      source: [...texts(section, 'del'), ...texts(section, 'ins')],
      marks: all(section, '.light')
        .flatMap((row) => [...all(row, 'rect'), ...all(row, 'polyline')])
        .filter(({ attrs }) => attrs.some(({ name }) => name === 'data-edit')).length,
    })),
    moved: sections.filter((section) => !changes.includes(section)).flatMap((section) => texts(section, 'li')),
  };
}

/** A job summary or a comment, in the form of `readReport` but for the marks. */
export function readMarkdown(markdown) {
  const [top, ...sections] = micromark(markdown, { allowDangerousHtml: true })
    .split(/(?=<h3>)/)
    .map((html) => parse(html));
  const isMoved = (section) => texts(section, 'h3')[0].startsWith('Moved');
  const changeOf = (section) => {
    const [heading] = all(section, 'h3');
    const [title, place] = texts(heading, 'code');
    const lines = (texts(section, 'pre')[0] ?? '').split('\n').map((line) => line.replace(/^(.) +\d+ {2}/, '$1 '));
    return {
      status: textOf(heading).split(':')[0],
      title,
      place,
      edits: texts(section, 'li'),
      note: texts(section, 'blockquote')[0]?.trim(),
      source: ['-', '+'].flatMap((sign) => lines.filter((line) => line.startsWith(sign))),
    };
  };
  return {
    headline: texts(top, 'h2')[0],
    changes: sections.filter((section) => !isMoved(section)).map(changeOf),
    moved: sections.filter(isMoved).flatMap((section) => texts(section, 'li')),
  };
}

/** Runs `inkfence diff`. `changes` has the status and place of each diagram that it prints. */
export async function diff(cwd, ...args) {
  const out = join(project(), 'report.html');
  const result = await runNode([CLI, 'diff', ...args, '--out', out], { cwd });
  const lines = result.stdout.split('\n').map((line) => line.trim().replace(/ {2,}/g, ' '));
  return { ...result, out, changes: lines.flatMap((line) => /^\w+ \S+:\d+/.exec(line) ?? []) };
}
