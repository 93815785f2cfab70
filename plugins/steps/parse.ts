import { DiagramError, assertFitsInMemory, assertWithinLimit, type Limits } from '../../src/plugin.ts';

interface Place {
  line: number;
  column: number;
}

export interface Step extends Place {
  /** The whole text, in lower case. */
  id: string;
  label: string;
  detail?: string;
  isQuestion: boolean;
}

export interface Link extends Place {
  from: string;
  to: string;
  label?: string;
}

const ARROW = /(?<![-=])(?:-{1,2}>|[=–—]>)|[→⟶➔➜⇒]/g;
const MARKER = /^(?:(?:step\s+)?\d+[.)](?:\s+|$)|step\s+\d+:\s*|[-*•]\s+)/i;
/** A full-width colon has no space after it, and nor has that of a time. */
const BRANCH = /^(\s*(?:[-*•]\s+)?)([^:：→>]{1,40})(?::(?:\s+|$)|(?!(?<=\d)：\d)：\s*)/;
const ANSWER = /^(yes|no|if\b.*|else|otherwise)$/i;
const DETAIL = /^(.+?) (?:((?:with|via|using) .+)|\((.+)\)|[–—] (.+))$/i;

/** The steps of a line, with their offsets. It splits on arrows, and on numbers that go on counting. */
function piecesOf(text: string): { text: string; offset: number }[] {
  const cuts = [...text.matchAll(ARROW)].map(({ index, 0: arrow }) => [index, index + arrow.length] as const);
  const afterArrows = new Set(cuts.map(([, end]) => end));
  let count = Number(/^\s*(\d+)[.)]\s/.exec(text)?.[1]);
  for (const { index, 1: number } of text.matchAll(/(?<=\s)(?=\d)(?<=\S\s+)(\d+)[.)](?=\s)/g)) {
    if (Number(number) !== count + 1) continue;
    count++;
    if (!afterArrows.has(text.slice(0, index).trimEnd().length)) cuts.push([index, index]);
  }
  const sorted = [[0, 0], ...cuts.toSorted((a, b) => a[0] - b[0])];
  return sorted.map(([, start = 0], i) => {
    const piece = text.slice(start, sorted[i + 1]?.[0]);
    return {
      text: piece.trim().replace(MARKER, '').replace(/\s+/g, ' '),
      offset: start + piece.length - piece.trimStart().length,
    };
  });
}

/** A step whose branches are being read. */
interface Fork {
  from: string[];
  indent: number;
  /** The last steps of its finished branches, which the next step after them follows. */
  ends: string[];
}

export function parse(source: string, limits: Limits): { steps: Step[]; links: Link[] } {
  assertFitsInMemory(source, new RegExp(`${ARROW.source}|\\n`), 500, limits);
  const steps = new Map<string, Step>();
  const links = new Map<string, Link>();
  const forks: Fork[] = [];
  /** The steps that the next one follows, and the label of the edge to it. */
  let ends: string[] = [];
  let label: string | undefined;
  let lastIndent = 0;

  const byLabel = new Map<string, Step>();
  const find = (text: string): Step | undefined => steps.get(text.toLowerCase()) ?? byLabel.get(text.toLowerCase());
  function add(text: string, place: Place): Step {
    const isQuestion = /[?？؟]$/.test(text);
    const [, head = text, ...details] = (isQuestion || text.length > 300 ? undefined : DETAIL.exec(text)) ?? [];
    const step = { id: text.toLowerCase(), label: head, detail: details.find(Boolean), isQuestion, ...place };
    steps.set(step.id, step);
    assertWithinLimit('nodes', limits, steps.size, 'steps', 'Split it', place);
    if (!byLabel.has(head.toLowerCase())) byLabel.set(head.toLowerCase(), step);
    return step;
  }
  function requireSteps(line: number): void {
    if (label !== undefined)
      throw new DiagramError({
        message: `The branch "${label}" has no step.`,
        hint: `Write one after it: ${label}: Do this`,
        line,
      });
  }

  let branchLine = 1;
  for (const [i, written] of source.split('\n').entries()) {
    if (!written.trim()) continue;
    const line = i + 1;
    const indent = /^\s*/.exec(written)![0].replaceAll('\t', '    ').length;
    const named = MARKER.test(written.trim().replace(/^[-*•]\s+/, '')) ? null : BRANCH.exec(written);
    const asks = ends.length === 1 && steps.get(ends[0]!)!.isQuestion && label === undefined;
    const isSibling = forks.some(
      (fork) => fork.indent === indent && (indent > 0 || ANSWER.test(named?.[2]?.trim() ?? '')),
    );
    const branch = named && steps.size > 0 && (asks || isSibling || indent > lastIndent) ? named : undefined;
    const opens = branch && (indent > (forks.at(-1)?.indent ?? -1) || (asks && indent === 0));
    while (!opens && forks.length > 0 && (branch ? forks.at(-1)!.indent > indent : forks.at(-1)!.indent >= indent)) {
      requireSteps(branchLine);
      ends = [...forks.pop()!.ends, ...ends];
    }
    if (branch) {
      requireSteps(branchLine);
      if (opens || forks.length === 0) forks.push({ from: ends, indent, ends: [] });
      else forks.at(-1)!.ends.push(...ends);
      [ends, label, branchLine] = [forks.at(-1)!.from, branch[2]!.trim(), line];
    }
    lastIndent = indent;

    const skipped = branch?.[0].length ?? 0;
    const pieces = piecesOf(written.slice(skipped));
    for (const [j, { text, offset }] of pieces.entries()) {
      const place = { line, column: skipped + offset + 1 };
      // An arrow may start or end a line.
      if (!text && (j === 0 || j === pieces.length - 1)) continue;
      if (!text)
        throw new DiagramError({
          message: 'There is no step between these two arrows.',
          hint: 'Write one, or remove an arrow.',
          ...place,
        });
      const known = find(text);
      const { id } = known ?? add(text, place);
      // A line that starts with an earlier step goes on from there.
      const restarts = known && j === 0 && pieces.length > 1 && label === undefined;
      for (const from of restarts ? [] : ends)
        links.set(JSON.stringify([from, id, label]), { from, to: id, label, ...place });
      assertWithinLimit('edges', limits, links.size, 'arrows', 'Split it', place);
      // A branch that goes back to an earlier step ends there.
      [ends, label] = [known && j === pieces.length - 1 && forks.length > 0 ? [] : [id], undefined];
    }
  }
  requireSteps(branchLine);
  if (steps.size === 0)
    throw new DiagramError({
      message: 'There is no step here.',
      hint: 'Write steps such as: Write → Review → Publish',
      line: 1,
    });
  return { steps: [...steps.values()], links: [...links.values()] };
}
