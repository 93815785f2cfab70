// A file may hold several diagrams, each from `@start…` to `@end…`. What lies outside them is a comment.
import { DiagramError, suggest, type DrawContext } from '../../src/plugin.ts';

export interface Line {
  text: string;
  /** Counted from 1. Lines that we add have that of their neighbour. */
  line: number;
}

export interface Block {
  /** What follows `@start`: `uml`, `mindmap` and so on. */
  type: string;
  name: string;
  line: number;
  body: Line[];
}

export const linesOf = (source: string): Line[] => source.split('\n').map((text, i) => ({ text, line: i + 1 }));

export function blocksIn(lines: Line[]): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const one of lines) {
    const [, type, rest = ''] = /^\s*[@\\]start([a-z]+)(.*)/i.exec(one.text) ?? [];
    if (type && !open) {
      const name = /\bid=(\w+)/.exec(rest)?.[1] ?? rest.trim().replace(/^"|"$/g, '');
      blocks.push((open = { type: type.toLowerCase(), name, line: one.line, body: [] }));
    } else if (/^\s*[@\\]end/i.test(one.text)) open = undefined;
    else open?.body.push(one);
  }
  return blocks;
}

export const noDiagram = (message: string): DiagramError =>
  new DiagramError({
    ruleId: 'file/no-diagram',
    message,
    hint: 'Write a diagram between @startuml and @enduml, or draw the file that includes this one.',
    line: 1,
  });

/** A fence may leave out `@startuml` and `@enduml`. A file without them is for others to include. */
export function chooseBlock(source: string, { options, files, warn }: DrawContext): Block {
  const lines = linesOf(source);
  const blocks = blocksIn(lines);
  if (blocks.length === 0 && files.included) throw noDiagram('This file has no @startuml.');
  if (blocks.length === 0) blocks.push({ type: 'uml', name: '', line: 1, body: lines });
  const names = blocks.map(({ name }, i) => name || String(i + 1));
  const wanted = options.diagram;
  if (wanted === undefined && blocks[1])
    warn({
      message: `Only the first of ${blocks.length} diagrams is drawn.`,
      hint: `Choose with diagram=, from: ${names.join(', ')}.`,
      line: blocks[1].line,
    });
  const found = wanted === undefined ? blocks[0] : (blocks[names.indexOf(wanted)] ?? blocks[Number(wanted) - 1]);
  if (found) return found;
  throw new DiagramError({
    ruleId: 'fence/option',
    message: `There is no diagram "${wanted}".`,
    hint: suggest(wanted!, names),
  });
}
