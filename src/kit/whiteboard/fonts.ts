import type { DrawContext } from '../../contract/language.ts';

const SCRIPTS = ['latin', 'latin-ext', 'cyrillic', 'vietnamese'];

/** The font-family for a Fontsource package that comes with inkfence. */
export function packageFont(name: string, { useFont, packages }: DrawContext, fallback?: string): Promise<string> {
  const regular = SCRIPTS.flatMap(
    (script) => packages.resolve(`@fontsource/${name}`, `files/${name}-${script}-400-normal.woff`) ?? [],
  );
  return useFont({ name, regular, fallback });
}

/** The font-family of handwriting on a whiteboard. */
export function handFont({ useFont, packages }: DrawContext): Promise<string> {
  const file = packages.resolve('excalifont', 'fonts/Excalifont-Regular.ttf');
  return useFont(file ? { name: 'excalifont', regular: [file] } : 'hand');
}
