// Takes a problem's position from a diagram's own source to the file that the author edits.
import { resolve } from 'node:path';
import { normalizeText, projectPath, readText } from '../node/files.ts';
import type { Block } from './api.ts';
import { codeFrame, type Diagnostic } from './diagnostics.ts';
import type { Finding } from './findings.ts';

/** A diagram's source, and the file that it is the whole of when it came by `file=`. */
export interface Source {
  text: string;
  path?: string;
  isFolder?: boolean;
}

/** A run of a file's lines, and the line after which the diagram begins. */
interface Page {
  lines: string[];
  firstLine: number;
  fenceLine: number;
}

function textOnDisk(root: string, file: string | undefined): string | undefined {
  try {
    return file === undefined ? undefined : readText(resolve(root, file));
  } catch {
    return undefined;
  }
}

/** Hosts strip front matter or rewrite a page before it is parsed, so the fence is looked for again in the file. */
function pageOf(block: Block, root: string): Page {
  const own = normalizeText(block.source).split('\n');
  const { line } = block;
  if (line === undefined) return { lines: own, firstLine: 1, fenceLine: 0 };
  const parsed = block.pageText === undefined ? undefined : normalizeText(block.pageText);
  for (const text of [textOnDisk(root, block.file), parsed]) {
    if (text === undefined) continue;
    const lines = text.split('\n');
    const start = parsed ? text.lastIndexOf(parsed.trimEnd()) : -1;
    const expected = line + (start > 0 ? text.slice(0, start).split('\n').length - 1 : 0);
    const opensAt = (number: number): boolean =>
      block.source === ''
        ? lines[number - 1]!.includes(block.options?.file ? '![' : (block.meta ?? block.lang))
        : own.every((ownLine, i) => lines[number + i]?.trimEnd().endsWith(ownLine.trim()));
    const startsAt = (number: number): boolean =>
      own.every((ownLine, i) => lines[number - 1 + i]?.includes(ownLine.trim()));
    const found = lines.map((_, i) => i + 1).filter(block.isComment ? startsAt : opensAt);
    const [closest] = found.toSorted((a, b) => Math.abs(a - expected) - Math.abs(b - expected) || b - a);
    if (closest !== undefined) return { lines, firstLine: 1, fenceLine: block.isComment ? closest - 1 : closest };
  }
  if (block.isComment) return { lines: own, firstLine: line, fenceLine: line - 1 };
  return { lines: [`\`\`\`${block.lang} ${block.meta ?? ''}`, ...own], firstLine: line, fenceLine: line };
}

/** A finding with no line of its own is placed at the fence. */
export function locate(findings: readonly Finding[], block: Block, source: Source, root: string): Diagnostic[] {
  if (findings.length === 0) return [];
  const page = pageOf(block, root);
  return findings.map(({ severity, ruleId, message, hint = '', file: other, line: givenLine, column: ownColumn }) => {
    const holder = other === undefined ? source : { text: textOnDisk(root, other) ?? '', path: other };
    const ownLine = other === undefined ? givenLine : (givenLine ?? 1);
    const sourceLines = holder.text.split('\n');
    const isIncluded = holder.path !== undefined && ownLine !== undefined;
    const { lines, firstLine, fenceLine } = isIncluded ? { lines: sourceLines, firstLine: 1, fenceLine: 0 } : page;
    const index =
      ownLine === undefined ? Number(block.isComment ?? false) : Math.min(Math.max(1, ownLine), sourceLines.length);
    const line = Math.max(1, fenceLine + index);
    const [shown, own] = [lines[line - firstLine] ?? '', sourceLines[index - 1]];
    // What stands before the diagram's own line is a list's indent or a quote's marks.
    const end = block.isComment && own ? shown.lastIndexOf(own.trim()) + own.trim().length : shown.trimEnd().length;
    const indent = own?.trim() ? end - own.trimEnd().length : 0;
    const column = Math.max(
      1,
      own === undefined ? shown.search(/[`~!]/) + 1 : indent + (ownColumn ?? own.search(/\S|$/) + 1),
    );
    const path = isIncluded ? holder.path : block.file;
    const file = path === undefined ? '<input>' : projectPath(root, path);
    return { file, line, column, severity, ruleId, message, hint, frame: codeFrame(lines, firstLine, line, column) };
  });
}
