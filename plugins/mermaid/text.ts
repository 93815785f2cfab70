/** The first word of the diagram itself, past front matter, directives and comments. */
export function headerOf(source: string): { word: string; offset: number } {
  const offset = /^(?:\s*---[^\S\n]*\n[^]*?\n[^\S\n]*---)?(?:\s|%%\{[^]*?\}%%|%%.*)*/.exec(source)![0].length;
  return { word: /^[^\s;:]*/.exec(source.slice(offset))![0], offset };
}

/** Mermaid says what is wrong and then, after a semicolon or a full stop, what to do. This parts the two. */
export function splitAdvice(text: string): { message: string; hint?: string } {
  const line = text.replace(/\s+/g, ' ').trim();
  for (const { 0: token, index } of line.matchAll(/`[^`]*`|"[^"]*"|; |(?<!e\.g)\. (?=[A-Z])/g)) {
    if (token !== '; ' && token !== '. ') continue;
    const advice = line.slice(index + 2);
    return { message: `${line.slice(0, index)}.`, hint: advice[0]!.toUpperCase() + advice.slice(1) };
  }
  return { message: line };
}
