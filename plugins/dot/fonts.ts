import { fontClass, type DrawContext, type FontClass } from '../../src/plugin.ts';

// The three fonts whose metrics Graphviz has built in. It measures any other as Times.
const MEASURED: Record<FontClass, string> = { sans: 'Arial', serif: 'Times', mono: 'Courier' };
const SHOWN: Record<FontClass, string> = {
  sans: 'Arial,Helvetica,sans-serif',
  serif: '"Times New Roman",Times,serif',
  mono: '"Courier New",Courier,monospace',
};
const POSTSCRIPT_SERIF = /bookman|schlbk|century|chancery|garamond|mincho/i;

// Graphviz compares only the letters of a font's name, so these marks carry a style through to its SVG.
const BOLD = '*';
const ITALIC = '/';

/** The name to give Graphviz for a font that the author asks for. */
export function measuredFont(name: string): string {
  const kind = POSTSCRIPT_SERIF.test(name) ? 'serif' : fontClass(name);
  return MEASURED[kind] + (/bold|demi/i.test(name) ? BOLD : '') + (/italic|oblique/i.test(name) ? ITALIC : '');
}

/** The font to show for a name in Graphviz's SVG. `family` is left out where the theme's font is of that kind. */
export function shownFont(measured: string, themeFont: string): { family?: string; bold: boolean; italic: boolean } {
  const kind = fontClass(measured);
  return {
    family: kind === fontClass(themeFont) ? undefined : SHOWN[kind],
    bold: measured.includes(BOLD),
    italic: measured.includes(ITALIC),
  };
}

/** How many px wider a line is than Graphviz thinks. It knows no bold face by name, and no character past ASCII. */
export function shortfall(line: string, measured: string, size: number, { measure }: DrawContext): number {
  const asGraphviz = line.replace(/[\u0080-\u{10ffff}]/gu, (char) => ' '.repeat(Buffer.byteLength(char)));
  const real = measure(line, { size, family: measured, bold: measured.includes(BOLD) });
  return real - measure(asGraphviz, { size, family: measured, standard: true });
}
