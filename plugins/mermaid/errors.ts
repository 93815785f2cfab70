import type { MermaidError } from 'mermaid';
import { DiagramError, nearest, positionAt, type Problem } from '../../src/plugin.ts';
import { KEYWORDS } from './kinds.ts';
import { headerOf, splitAdvice } from './text.ts';

type Diagnostic = MermaidError['diagnostics'][number];

export function toDiagramError(error: MermaidError, source: string): DiagramError {
  const diagnostics = error.diagnostics.filter(({ severity }) => severity === 'error');
  if (diagnostics.length > 0) {
    // Further errors on a line mostly follow from its first.
    const problems = diagnostics.map((diagnostic) => describe(diagnostic, source));
    return new DiagramError(...problems.filter(({ line }, index) => line !== problems[index - 1]?.line));
  }
  if (error.code === 'UNSUPPORTED_DIAGRAM') return new DiagramError(unknownType(source));
  const { message, hint = 'Remove lines until the diagram draws, to find the one at fault.' } = splitAdvice(
    error.shortMessage,
  );
  return new DiagramError({ message, hint, line: error.line, column: error.column });
}

function unknownType(source: string): Problem {
  const { word, offset } = headerOf(source);
  const match = word && (KEYWORDS.find((keyword) => isShortFor(word, keyword)) ?? nearest(word, KEYWORDS));
  return {
    message: word ? `Unknown diagram type "${word.slice(0, 40)}".` : 'The diagram is empty.',
    hint:
      match && match !== word
        ? `Did you mean "${match}"?`
        : 'Start with the type of diagram, such as `flowchart TD`, `sequenceDiagram` or `stateDiagram-v2`.',
    ...positionAt(source, word ? offset : 0),
  };
}

const isShortFor = (word: string, keyword: string) =>
  word.toLowerCase() === keyword.replace(/(Diagram|Chart)?(-beta|-v2)?$/, '').toLowerCase();

const HINTS: Record<string, string> = {
  GANTT_INVALID_DATE: 'Write the date as `dateFormat` says, such as 2026-03-01 for `dateFormat YYYY-MM-DD`.',
};

function describe({ code, message: text, range, expected }: Diagnostic, source: string): Problem {
  const { line, column } = positionAt(source, range.start);
  const lineText = source.split('\n')[line - 1]!;
  const { message, hint = HINTS[code] } = splitAdvice(text);
  const fallback = expected?.length
    ? `Write ${expected.slice(0, 4).join(' or ')} here.`
    : 'Compare this line with the syntax at https://mermaid.js.org/intro/syntax-reference.html.';
  return { message, hint: hint ?? fallback, line, column, ...commonMistake(lineText, column, headerOf(source).word) };
}

const ARROWS: [header: RegExp, wrong: RegExp, advice: string][] = [
  [
    /^(flowchart|graph|swimlane)/,
    /-{1,2}>>|(?<![-.=])[-=]>|[–—→⟶]+>?/g,
    'Write `-->`, or `-.->` for a dotted line and `==>` for a thick one.',
  ],
  [/^sequence/, /=+>+|-{3,}>+|[–—→⟶]+>*/g, 'Write `->>` for a message, or `-->>` for a reply.'],
  [/^state/, /-{1,2}>>|(?<!-)->|=+>|[–—→⟶]+>?/g, 'Write `-->` for a transition.'],
  [/^class/, /(?<![-.])->|=+>|[–—→⟶]+>?/g, 'Write `-->` for an association, or `<|--` for inheritance.'],
  [/^er/, /-+>|=+>|[–—→⟶]+>?/g, 'Write how many stand at each end: `A ||--o{ B : has`.'],
];

/** Mistakes that Mermaid's own message would explain wrongly, or only in general. */
function commonMistake(line: string, column: number, header: string): Partial<Problem> | undefined {
  const [, wrong, advice] = ARROWS.find(([pattern]) => pattern.test(header)) ?? [];
  for (const { 0: arrow, index } of wrong ? line.matchAll(wrong) : []) {
    if (column > index && column <= index + arrow.length + 2) {
      return { message: `\`${arrow}\` is not an arrow in this type of diagram.`, hint: advice, column: index + 1 };
    }
  }

  const curlyQuote = line.search(/[“”„]/);
  if (curlyQuote >= 0 && curlyQuote < column && !line.slice(0, curlyQuote).includes('"')) {
    const hint = `Use straight quotes: \`${line.trim().replace(/[“”„]/g, '"')}\``;
    return { message: 'Curly quotes do not quote text.', hint, column: curlyQuote + 1 };
  }

  if (!/^(flowchart|graph|swimlane)/.test(header)) return undefined;
  for (const { 0: node, 1: id, 2: label, index } of line.matchAll(/(?<![\w-])(\w+)\[(?![[(/\\"])([^\]]+)\]/g)) {
    if (column > index && column <= index + node.length && /[(){}"|]/.test(label!) && !label!.includes('[')) {
      return { hint: `Put the label in quotes: \`${id}["${label!.replaceAll('"', '#quot;')}"]\`` };
    }
  }
  return undefined;
}
