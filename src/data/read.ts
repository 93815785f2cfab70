import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import {
  isAlias,
  isCollection,
  isMap,
  isScalar,
  Lexer,
  LineCounter,
  parseAllDocuments,
  visit,
  type Document,
  type YAMLError,
} from 'yaml';
import { DiagramError, type Problem } from '../errors/diagnostics.ts';
import { limitError, requireRoom, requireWithin, type Limits } from '../errors/limits.ts';

export type Path = readonly PropertyKey[];
export type Position = Pick<Problem, 'line' | 'column'>;

/** A JSON or YAML document. */
export interface Data {
  value: unknown;
  /** Where a path's value stands, or its key. For a path that is not there, the nearest one above it. */
  at(path: Path, part?: 'value' | 'key'): Position;
}

/** Such as `edges[2].to`. */
export const pathText = (path: Path): string =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i > 0 ? '.' : ''}${String(step)}`)).join('');

function positionFinder(text: string): (offset: number) => Position {
  let lines: LineCounter | undefined;
  return (offset) => {
    if (!lines) {
      lines = new LineCounter();
      for (let at = 0; at > 0 || lines.lineStarts.length === 0; at = text.indexOf('\n', at) + 1) lines.addNewLine(at);
    }
    const { line, col } = lines.linePos(offset);
    return { line, column: col };
  };
}

/** Parsers call themselves for each level, so depth is counted first. */
function requireShallow(tokens: Iterable<string>, limits: Limits): void {
  let [depth, inLine] = [0, 0];
  for (const token of tokens) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    else if (token === '-' || token === '?') inLine++;
    else if (token === '\n') inLine = 0;
    const indent = token[0] === ' ' && token.length > limits.depth * 8 ? token.length >> 3 : 0;
    requireWithin('depth', limits, depth + inLine + indent, 'or more levels of nesting', 'Flatten it');
  }
}

function readJson(text: string, limits: Limits): Data | Problem {
  const positionAt = positionFinder(text);
  requireShallow(text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"/g, '').match(/[[\]{}]/g) ?? [], limits);
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  const parse = (): Node | undefined => {
    if (tree) return tree;
    requireRoom(text, /[,:[{]/, 200, limits);
    return (tree = parseTree(text, errors, { allowTrailingComma: true }));
  };
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = parse() && getNodeValue(tree!);
  }
  const [error] = errors;
  if (error) {
    const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    const hint = /[“”]/.test(text.slice(error.offset, error.offset + error.length + 1))
      ? 'Write straight quotes (") in place of curly ones.'
      : 'Look for a missing comma, quote or bracket at or before this place.';
    return { message: `This is not valid JSON: ${words.toLowerCase()}.`, hint, ...positionAt(error.offset) };
  }
  const at: Data['at'] = (path, part) => {
    const node = findNodeAtLocation(parse()!, path as (string | number)[]);
    if (!node) return at(path.slice(0, -1));
    return positionAt(part === 'key' && node.parent?.type === 'property' ? node.parent.offset : node.offset);
  };
  return { value, at };
}

function offsetIn(document: Document, path: Path, part: 'value' | 'key'): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const [i, step] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    if (!isCollection(node)) break;
    const key = isMap(node)
      ? node.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === String(step))
      : undefined;
    node = key ? key.value : isMap(node) ? undefined : node.get(step, true);
    const shown = (key && ((part === 'key' && i === path.length - 1) || !node) ? key.key : node) as {
      range?: number[];
    };
    offset = shown?.range?.[0] ?? offset;
  }
  return offset;
}

const YAML_HINTS: Partial<Record<YAMLError['code'], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'Put a value that has ": " in it in quotes, and check the indent.',
  BAD_INDENT: 'Indent the items of one list or map alike, and close each bracket.',
  MISSING_CHAR: 'Close each quote and bracket, and put a space after each colon.',
};

/** The parser's own check compares each key with all before it, which takes minutes for a huge map. */
function repeatedKeyOffset(document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      const key = items
        .map((pair) => pair.key)
        .filter(isScalar)
        .find(({ value }) => seen.size === seen.add(value).size);
      offset ??= key?.range?.[0];
    },
  });
  return offset;
}

function readYaml(written: string, limits: Limits): Data[] | Problem {
  requireRoom(written, /[^\s,[{]+|[[{]/, 600, limits);
  // YAML forbids tabs as indentation, though editors put them there.
  const text = written.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
  const positionAt = positionFinder(text);
  requireShallow(new Lexer().lex(text), limits);
  const documents = [
    ...parseAllDocuments(text, { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'error' }),
  ];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) {
    // The parser's own words may quote a value, which may be a secret.
    const reason = error.message.replace(/: .*|".*"/s, '').trim();
    const hint =
      /^ *\t/m.test(written) && /^ +\S/m.test(written)
        ? 'Some lines are indented with tabs and some with spaces. Use spaces for all.'
        : (YAML_HINTS[error.code] ?? 'Check the indent, and put text with special characters in quotes.');
    return { message: `This is not valid YAML: ${reason}.`, hint, ...positionAt(error.pos[0]) };
  }
  const found: Data[] = [];
  for (const document of documents) {
    const repeated = repeatedKeyOffset(document);
    if (repeated !== undefined)
      return {
        message: 'This is not valid YAML: Map keys must be unique.',
        hint: 'Remove one of the two.',
        ...positionAt(repeated),
      };
    try {
      const value: unknown = document.toJS({ maxAliasCount: limits.nodes });
      if (value !== null)
        found.push({ value, at: (path, part = 'value') => positionAt(offsetIn(document, path, part)) });
    } catch (cause) {
      if (/alias count/.test((cause as Error).message))
        throw limitError(
          'nodes',
          limits,
          'The aliases of this YAML make more copies',
          'Use fewer',
          positionAt(document.range[0]),
        );
      const hint = 'Define each &anchor before its *alias, and merge only maps with <<.';
      return {
        message: 'This YAML has an alias with no anchor, or one that cannot be merged.',
        hint,
        ...positionAt(document.range[0]),
      };
    }
  }
  return found;
}

/** Every document of some YAML, or JSON, which may have comments and trailing commas. */
export function readDocuments(text: string, limits: Limits): Data[] {
  const looksLikeJson = /^[[{]|^\/[/*]/.test(text.trimStart());
  const json = looksLikeJson ? readJson(text, limits) : undefined;
  if (json && 'value' in json) return [json];
  // With quoted keys and one document it is meant as JSON, though YAML would make something of it.
  const yaml = json && /"\s*:/.test(text) && !/^---$/m.test(text) ? json : readYaml(text, limits);
  if (Array.isArray(yaml)) return yaml;
  // Text pasted from a web page has no-break spaces.
  if (text.includes('\u00a0')) return readDocuments(text.replaceAll('\u00a0', ' '), limits);
  throw new DiagramError(yaml);
}

/** The one document of some JSON or YAML. */
export function readData(text: string, limits: Limits): Data {
  const [first, second] = readDocuments(text, limits);
  if (second) {
    throw new DiagramError({
      message: 'A second YAML document starts here.',
      hint: 'Remove the --- line, or use two fences.',
      ...second.at([]),
    });
  }
  return first ?? { value: {}, at: () => ({ line: 1, column: 1 }) };
}
