// A sanitiser unwraps the elements that it does not allow, so the text of a `<style>` would show in the page.
import type { Processor } from 'unified';
import type { SvgElement } from '../../svg/tree.ts';
import { warnOnce, type DrawnPage } from '../draw-page.ts';

interface Schema {
  tagNames?: string[];
}

/** The elements that a sanitiser after `own` allows, as far as they matter here, if there is one. */
function allowedAfter(own: unknown, processor: Processor | void): string[] | undefined {
  const attachers = processor?.attachers ?? [];
  for (const [{ name }, options] of attachers.slice(attachers.findIndex(([plugin]) => plugin === own) + 1)) {
    if (name === 'rehypeSanitize') return (options as Schema | undefined)?.tagNames ?? [];
    const { sanitize = true } = (options ?? {}) as { sanitize?: boolean | Schema };
    if (name === 'remarkHtml' && sanitize) return (sanitize as Schema).tagNames ?? [];
  }
  return undefined;
}

/** The page without the style and script that a sanitiser would refuse. Without our `own` plugin, any one is later. */
export function forSanitizer(
  page: DrawnPage,
  processor: Processor | void,
  own?: unknown,
): Omit<DrawnPage, 'style'> & { style: SvgElement | undefined } {
  const allowed = allowedAfter(own, processor);
  if (!allowed) return page;
  if (!allowed.includes('svg'))
    warnOnce(
      'warning: A sanitiser runs after inkfence, and removes its pictures.\n  hint: Use inkfence/rehype, and list it after rehype-sanitize.',
    );
  const kept = (element: SvgElement | undefined): SvgElement | undefined =>
    element && allowed.includes(element.name) ? element : undefined;
  return { ...page, style: kept(page.style), script: kept(page.script) };
}
