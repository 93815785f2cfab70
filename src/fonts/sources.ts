import { readFileSync } from 'node:fs';
import { UsageError } from '../errors/diagnostics.ts';
import type { FontSource, Packages, ProjectFiles } from '../contract/language.ts';
import type { ThemeDefinition } from '../theme/types.ts';

const FONTSOURCE = /^@fontsource\/([\w-]+)$/;
const HAND = { id: 'patrick-hand', scale: 1.16 };
const SCRIPTS = ['latin', 'latin-ext', 'cyrillic', 'greek', 'vietnamese'];

/** The fonts that a theme and the sketch look name. Nothing is read until one is asked for. */
export function themeFonts(
  { fontFile }: ThemeDefinition,
  files: ProjectFiles,
  packages: Packages,
): { hand(): FontSource; brand(): FontSource | undefined } {
  const fromFontsource = (id: string): FontSource => {
    const name = `@fontsource/${id}`;
    const metadata = packages.resolve(name, 'metadata.json');
    if (!metadata) throw new UsageError(`The font ${name} is not installed. Run: npm install --save-dev ${name}`);
    const { subsets, weights } = JSON.parse(readFileSync(metadata, 'utf8'));
    const filesOf = (weight: number): string[] =>
      SCRIPTS.filter((script) => subsets.includes(script) && weights.includes(weight)).flatMap(
        (script) => packages.resolve(name, `files/${id}-${script}-${weight}-normal.woff`) ?? [],
      );
    return { name: id, regular: filesOf(400), bold: filesOf(700), ...(id === HAND.id && { scale: HAND.scale }) };
  };
  const fromProject = (written: string): Uint8Array => {
    const path = files.resolve(written, '.');
    if (files.kind(path) !== 'file')
      throw new UsageError(`The theme's font "${written}" is not a file of the project.`);
    return files.readBytes(path);
  };
  return {
    hand: () => fromFontsource(HAND.id),
    brand() {
      if (!fontFile) return undefined;
      const { regular, bold } = typeof fontFile === 'string' ? { regular: fontFile, bold: undefined } : fontFile;
      const id = FONTSOURCE.exec(regular)?.[1];
      if (id) return fromFontsource(id);
      return { name: 'brand', regular: [fromProject(regular)], bold: bold ? [fromProject(bold)] : [] };
    },
  };
}
