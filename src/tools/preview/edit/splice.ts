// Puts an edited source into its file's text. Lines that were not edited keep their bytes.
import { diffArrays } from 'diff';
import { withFenceOptions, type FenceOptions } from '../../../options/fence.ts';

const BOM = /^[\uFEFF\u200B]*/;
const LINE_END = /\r\n$|[\r\n]$/;
/** What holds the fence, its marks, its language and its options. */
const OPENING = /^([\s>]*(?:(?:[-+*]|\d+[.)]|\[\^[^\]]+\]:)[\s>]+)*)(`{3,}|~{3,})([ \t]*[^\s{]+)(.*)/;
const MAX_EDIT_LENGTH = 2000;

/** With their ends. The last has none, and may be empty. */
function linesOf(text: string): string[] {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  return LINE_END.test(text) ? [...lines, ''] : lines;
}

const sourceLines = (source: string): string[] => (source ? source.split('\n') : []);

/** `written` are the lines of the file that hold the lines `before`. */
function edited(written: string[], before: string[], after: string[], write: (line: string) => string): string[] {
  const runs = diffArrays(before, after, { maxEditLength: MAX_EDIT_LENGTH });
  let at = 0;
  let replaced: string[] = [];
  return (runs ?? [{ added: true, removed: false, value: after }]).flatMap(({ added, removed, value }) => {
    // In a file of mixed line ends, an edited line keeps its own.
    if (added) return value.map((line, i) => write(line) + (LINE_END.exec(replaced[i] ?? '')?.[0] ?? ''));
    const lines = written.slice(at, (at += value.length));
    replaced = removed ? lines : [];
    return removed ? [] : lines;
  });
}

function rewritten(text: string, change: (lines: string[]) => string[], near: number): string {
  const bom = BOM.exec(text)![0];
  const lines = linesOf(text.slice(bom.length));
  const end = LINE_END.exec(lines[near]!)?.[0] ?? '\n';
  const changed = change(lines).map((line, i, all) =>
    i === all.length - 1 ? line.replace(LINE_END, '') : LINE_END.test(line) ? line : line + end,
  );
  return bom + changed.join('');
}

export const withFileSource = (text: string, before: string, after: string): string =>
  rewritten(text, (lines) => edited(lines, before.split('\n'), after.split('\n'), (line) => line), 0);

/** Whether a plain fence opens on `line`, and `source` is all that stands in it. */
export function isFenceAt(text: string, line: number, source: string): boolean {
  const lines = text.split('\n');
  const body = sourceLines(source);
  return OPENING.test(lines[line - 1] ?? '') && body.every((own, i) => lines[line + i]?.trimEnd().endsWith(own.trim()));
}

/** The page with the fence that opens on `line` changed. */
export function withFence(text: string, line: number, before: string, after: string, options: FenceOptions): string {
  const change = (lines: string[]): string[] => {
    const [opening, holder = '', marks = '', lang, meta = ''] = OPENING.exec(lines[line - 1]!)!;
    const [old, now] = [sourceLines(before), sourceLines(after)];
    const indent = holder.replace(/^\[\^.*?\]:\s*/, '    ').replace(/[^\s>]/g, ' ');
    // A quote's mark takes one space after it, which must not be the line's own.
    const write = (own: string): string => indent + (indent.endsWith('>') && /^\s/.test(own) ? ' ' : '') + own;
    const body = edited(lines.slice(line, line + old.length), old, now, (own) => (own ? write(own) : indent.trimEnd()));
    // A line of the source must not close the fence.
    const runs = now.map((own) => own.trim()).filter((own) => own && own === marks[0]!.repeat(own.length));
    const longer = marks[0]!.repeat(Math.max(marks.length, ...runs.map(({ length }) => length + 1)));
    const rest = lines.slice(line + old.length);
    const closing = rest.findIndex((own) => /[^\s>]/.test(own));
    if (closing >= 0 && !rest[closing]!.includes(longer))
      rest[closing] = rest[closing]!.replace(new RegExp(`${marks}+`), longer);
    const first = holder + longer + lang + withFenceOptions(meta, options) + lines[line - 1]!.slice(opening.length);
    return [...lines.slice(0, line - 1), first, ...body, ...rest];
  };
  return rewritten(text, change, line - 1);
}
