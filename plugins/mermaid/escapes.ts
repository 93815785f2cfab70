// Characters that Mermaid's parsers refuse are escaped, and come back in its labels. No line moves.
import { headerOf } from './text.ts';

/** A Sankey diagram takes neither characters past ASCII nor entities. */
const escape = (char: string): string => `\\u{${char.codePointAt(0)}}`;
export const unescape = (text: string): string =>
  text.replace(/\\u\{(\d{1,6})\}/g, (_all, code: string) => String.fromCodePoint(Number(code)));

/** A name with type arguments inside type arguments, or with several of them: `Map~K, List~V~~`. */
const GENERIC = /(?<=[\p{L}\d_])~(?=[\p{L}\d_?])(?:[^~\n{}"]*[\p{L}\d_]~(?=[\p{L}\d_?]))+[^\n{}"]*~/gu;

/** A tilde between two names opens type arguments, and any other closes them. */
function nestGenerics(generic: string): string {
  const marks = [...generic.matchAll(/~/g)];
  let depth = 0;
  const signs = marks.map(({ index }) => {
    const opens = depth === 0 || /^[\p{L}\d_]~[\p{L}\d_?]/u.test(generic.slice(index - 1, index + 2));
    depth += opens ? 1 : -1;
    // The outermost pair is Mermaid's own to read.
    return depth === (opens ? 1 : 0) ? '~' : opens ? '&lt;' : '&gt;';
  });
  return depth === 0 ? generic.replace(/~/g, () => signs.shift()!) : generic;
}

/** In `Class : member` and in a relation's label, an entity's semicolon would end the text. */
function followsColon(body: string, at: number): boolean {
  const isInBraces = body.lastIndexOf('{', at) > body.lastIndexOf('}', at);
  return !isInBraces && body.slice(body.lastIndexOf('\n', at) + 1, at).includes(':');
}

export function withEscapes(source: string): string {
  const { word, offset } = headerOf(source);
  const [head, body] = [source.slice(0, offset), source.slice(offset)];
  if (word.startsWith('sankey')) return head + body.replace(/[^\0-\x7f]|#(?=\w+;)/gu, escape);
  if (!word.startsWith('classDiagram')) return source;
  return (
    head + body.replace(GENERIC, (generic, at: number) => (followsColon(body, at) ? generic : nestGenerics(generic)))
  );
}
