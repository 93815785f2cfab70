/** The first word of the diagram itself, past front matter, directives and comments. */
export function headerOf(source: string): { word: string; offset: number } {
  const offset = /^(?:\s*---[^\S\n]*\n[^]*?\n[^\S\n]*---)?(?:\s|%%\{(?:(?!%%\{)[^])*?\}%%|%%.*)*/.exec(source)![0]
    .length;
  return { word: /^[^\s;:]*/.exec(source.slice(offset))![0], offset };
}

// Quoted text is matched so as to be passed over.
const ADVICE_START = /`[^`]*`|"[^"]*"|(; (?!ignored|using)|(?<!e\.g)\. (?=[A-Z])|: (?=(?:use|write|add|activate) ))/g;

/** Mermaid says what is wrong and then what to do. This splits the two. */
export function splitAdvice(text: string): { message: string; hint?: string } {
  const line = text.replace(/\s+/g, ' ').trim();
  for (const { 1: separator, index } of line.matchAll(ADVICE_START)) {
    if (!separator) continue;
    const advice = line.slice(index + 2);
    return { message: `${line.slice(0, index)}.`, hint: advice[0]!.toUpperCase() + advice.slice(1) };
  }
  return { message: line };
}
