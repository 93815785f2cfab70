// The job summary and the comment.
import { latest, type Change, type Comparison } from '../tools/diff/compare.ts';
import type { Side } from '../tools/diff/picture.ts';
import { capital, headline, noteOn, placeOf, titleOf } from '../tools/diff/words.ts';
import type { Diagnostic } from '../errors/diagnostics.ts';
import { checkSummary, count } from '../tools/project/formats.ts';
import type { PictureUrl } from './pictures.ts';
import { repositoryUrl } from './run.ts';

export interface Outcome {
  diagrams: number;
  /** With paths from the repository's top. */
  diagnostics: Diagnostic[];
  comparison: Comparison | undefined;
}

/** In bytes, and a little under GitHub's 1 MiB and 65,536 characters. */
export const ROOM = { summary: 1_000_000, comment: 65_000 };
const MAX_EDITS = 25;
const MAX_TEXT_LENGTH = 400;

/** An author's text. As code, GitHub makes no mention or link of it; as entities, no Markdown or HTML. */
function code(text: string): string {
  const chars = [...text.replace(/[\p{Cc}\s]+/gu, ' ')];
  const shown = chars.slice(0, MAX_TEXT_LENGTH).join('') + (chars.length > MAX_TEXT_LENGTH ? '…' : '');
  return `<code>${shown.replace(/[&<>"`*_[\]|\\~$@]/g, (char) => `&#${char.charCodeAt(0)};`)}</code>`;
}

const problemItem = ({ severity, file, line, message, hint }: Diagnostic): string =>
  `- **${capital(severity)}** at ${code(`${file}:${line}`)}: ${code(message)}${hint && `<br>${code(hint)}`}\n`;

function pictureTable(change: Change, urlOf: PictureUrl): string {
  const sides = (['before', 'after'] as Side[]).filter((side) => urlOf(change, side, 'light'));
  if (sides.length === 0) return '';
  const cell = (side: Side): string =>
    `<td><picture><source media="(prefers-color-scheme: dark)" srcset="${urlOf(change, side, 'dark') ?? ''}">` +
    `<img alt="The diagram ${side}" src="${urlOf(change, side, 'light')}"></picture></td>`;
  const head = sides.map((side) => `<th>${capital(side)}</th>`).join('');
  return `<table><tr>${head}</tr><tr>${sides.map(cell).join('')}</tr></table>`;
}

function changeSection(change: Change, urlOf: PictureUrl | undefined): string {
  const { status, edits } = change;
  const items = edits.slice(0, MAX_EDITS).map(({ kind, what }) => `- ${capital(kind)} ${code(what)}`);
  if (edits.length > MAX_EDITS) items.push(`- and ${edits.length - MAX_EDITS} more`);
  const heading = `### ${capital(status)}: ${code(titleOf(change))} at ${code(placeOf(latest(change)))}`;
  const parts = [heading, noteOn(change), items.join('\n'), urlOf && pictureTable(change, urlOf)];
  return `\n${parts.filter(Boolean).join('\n\n')}\n`;
}

/** As many whole items as fit, and a line for the rest. */
function fitted(items: string[], room: number, noun: string): string {
  let left = room - 100;
  const kept = items.filter((item) => (left -= Buffer.byteLength(item)) >= 0);
  const rest = items.length - kept.length;
  return kept.join('') + (rest > 0 ? `\n_There is no room here for ${count(rest, `more ${noun}`)}._\n` : '');
}

export function outcomeMarkdown(outcome: Outcome, room: number, urlOf?: PictureUrl): string {
  const { diagnostics, comparison } = outcome;
  const changes = comparison?.changes ?? [];
  const run = `${repositoryUrl()}/actions/runs/${process.env.GITHUB_RUN_ID}`;
  const link = changes.length > 0 ? ` The full report is among [the run's artifacts](${run}#artifacts).` : '';
  const opening = `## ${comparison ? headline(comparison) : 'Diagrams'}\n\n${checkSummary(outcome)}.${link}\n\n`;
  const top = opening + fitted(diagnostics.map(problemItem), room / 3, 'problem');
  const sections = changes.map((change) => changeSection(change, urlOf));
  return top + fitted(sections, room - Buffer.byteLength(top), 'diagram');
}
