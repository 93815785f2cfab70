import { hashOf } from '../files/hash.ts';
import { firstFamily, fontClass, measureText, type MeasureText } from '../text/measure.ts';
import type { Label } from '../svg/survey.ts';
import { isBold } from '../svg/text-layout.ts';
import type { Face } from './face.ts';
import { scriptRuns, shapedWidth } from './scripts.ts';
import type { FontSource } from '../contract/language.ts';

interface Font {
  regular: Face[];
  bold: Face[];
  scale: number;
  fallback: string;
}

/** What a drawing's fonts add to a page. */
export interface Embedded {
  rules: string[];
  /** The font-family list to write in place of one that `use` gave. */
  rename(family: string): string;
}

const facesOf = (font: Font, bold = false): Face[] => (bold && font.bold.length > 0 ? font.bold : font.regular);

/** The fonts of one drawing. Text is measured in the font that it will be shown in. */
export class Fonts {
  readonly #fonts = new Map<string, Font>();
  readonly #systemFont: string;
  #themeFont: string;
  /** The shaped scripts that were measured, and those of them that were not loaded at the time. */
  readonly scripts = new Set<string>();
  readonly unloadedScripts = new Set<string>();

  constructor(themeFont: string) {
    this.#systemFont = this.#themeFont = themeFont;
  }

  /** Gives the font-family list that stands for the font. */
  async use({ name, regular, bold = [], scale = 1, fallback = this.#systemFont }: FontSource): Promise<string> {
    const { loadFace } = await import('./face.ts');
    const family = `inkfence-${name.toLowerCase().replace(/\W/g, '-')}`;
    const [regularFaces, boldFaces] = await Promise.all(
      [regular, bold].map((files) => Promise.all(files.map(loadFace))),
    );
    this.#fonts.set(family, { regular: regularFaces!, bold: boldFaces!, scale, fallback });
    return `${family},${fallback}`;
  }

  async useForTheme(source: FontSource): Promise<string> {
    return (this.#themeFont = await this.use(source));
  }

  isEmbedded(family: string | undefined): boolean {
    return this.#fonts.size > 0 && this.#fonts.has(firstFamily(this.#shownAs(family)));
  }

  /** A sans-serif that an engine or an author names gives way to the theme's font. */
  #shownAs(family: string | undefined): string {
    if (family === undefined || family === this.#themeFont) return this.#themeFont;
    return fontClass(family) === 'sans' && !this.#fonts.has(firstFamily(family)) ? this.#themeFont : family;
  }

  /** In the reader's own fonts. */
  readonly #measureSystem: MeasureText = (text, style) => {
    let width = measureText(text, style);
    for (const run of scriptRuns(text)) {
      const shaped = shapedWidth(run, style.bold);
      this.scripts.add(run.script);
      if (shaped === undefined) this.unloadedScripts.add(run.script);
      else width += shaped * style.size - measureText(run.text, style);
    }
    return width;
  };

  readonly measure: MeasureText = (text, { size, bold, family: named, standard }) => {
    const family = standard ? named : this.#shownAs(named);
    const font = standard || this.#fonts.size === 0 ? undefined : this.#fonts.get(firstFamily(family!));
    if (!font) return this.#measureSystem(text, { size, bold, family });
    const runs: { face: Face | undefined; text: string }[] = [];
    for (const char of text) {
      const face = facesOf(font, bold).find((one) => one.has(char));
      if (runs.length > 0 && runs.at(-1)!.face === face) runs.at(-1)!.text += char;
      else runs.push({ face, text: char });
    }
    const widths = runs.map(({ face, text: run }) =>
      face ? face.widthOf(run) * size * font.scale : this.#measureSystem(run, { size, bold, family: font.fallback }),
    );
    return widths.reduce((sum, width) => sum + width, 0);
  };

  /** Embeds the glyphs that the labels use. Each subset gets a name of its own, as a page may hold many. */
  async embed(labels: readonly Label[]): Promise<Embedded> {
    const names = new Map<string, string>();
    const rules: string[] = [];
    for (const [family, font] of this.#fonts) {
      const used = new Map<Face, Set<string>>();
      for (const { element, text } of labels.flatMap((label) => label.runs)) {
        if (firstFamily(this.#shownAs(element.attrs['font-family'])) !== family) continue;
        for (const char of `${text} `) {
          const face = facesOf(font, isBold(element.attrs['font-weight'])).find((one) => one.has(char));
          if (face) used.set(face, (used.get(face) ?? new Set<string>()).add(char));
        }
      }
      const bodies: string[] = [];
      for (const [face, chars] of used) {
        const data = (await face.subset([...chars].join(''))).toString('base64');
        const weight = font.bold.includes(face) ? 'font-weight:700;' : '';
        const size = font.scale === 1 ? '' : `size-adjust:${Math.round(font.scale * 100)}%;`;
        bodies.push(`${weight}${size}src:url(data:font/woff2;base64,${data})`);
      }
      const name = `inkfence-${hashOf(bodies.join()).slice(0, 8)}`;
      names.set(family, name);
      rules.push(...bodies.map((body) => `@font-face{font-family:${name};${body}}`));
    }
    return { rules, rename: (list) => list.replace(/^[\w-]+/, (first) => names.get(first) ?? first) };
  }
}
