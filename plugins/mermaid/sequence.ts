import type { DrawContext } from '../../src/plugin.ts';
import { headerOf } from './text.ts';

/** In px. One long message would push its participants apart and shrink the whole diagram. */
const MAX_LINE_WIDTH = 340;

const MESSAGE_OR_NOTE = /^(?=[^:\n]*:.)([^:\n%]*(?:->|-x|-\)|\bnote (?:over|left|right) )[^:\n]*:[ \t]*)(.+)$/gim;
/** The author broke the line already, or it has markup that must stay in one piece. */
const LEFT_ALONE = /[<*`;#]|\$\$|\]\(|\\n|\b_|^(no)?wrap:/;

/**
 * Breaks long messages and notes into lines of about equal length. Mermaid's own `wrap` would also break short ones,
 * to the width of a participant. No line of the source moves.
 */
export function wrapLongMessages(source: string, { measure, theme, config }: DrawContext): string {
  const { word, offset } = headerOf(source);
  const choosesWrap = /\bwrap["']?\s*[:}]/.test(source.slice(0, offset) + JSON.stringify(config));
  if (word !== 'sequenceDiagram' || choosesWrap || /%%\{\s*wrap/.test(source)) return source;
  const widthOf = (text: string) => measure(text, { size: theme.fontSize });

  const body = source.slice(offset).replace(MESSAGE_OR_NOTE, (whole, head: string, text: string) => {
    const width = widthOf(text);
    if (width <= MAX_LINE_WIDTH || LEFT_ALONE.test(text)) return whole;
    const target = width / Math.ceil(width / MAX_LINE_WIDTH);
    const [first = '', ...words] = text.trim().split(/ +/);
    const lines = [first];
    for (const next of words) {
      const line = lines.at(-1)!;
      const isFull = widthOf(line) + widthOf(next) / 2 > target;
      if (isFull) lines.push(next);
      else lines[lines.length - 1] = `${line} ${next}`;
    }
    return head + lines.join('<br>');
  });
  return source.slice(0, offset) + body;
}
