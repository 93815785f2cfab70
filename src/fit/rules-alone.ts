// A layout for phones is shown only where our CSS applies, so it needs no colours in its attributes.
import { contentName, type Rules } from '../finish/rules.ts';
import { addClass, classesOf, findAll, isElement, walk, type SvgElement } from '../svg/tree.ts';
import { NEEDS_LIGHT_DARK } from '../theme/stylesheet.ts';

const PAINTS = ['fill', 'stroke'];

export function paintByRulesAlone(root: SvgElement, rules: Rules): void {
  const sets = (element: SvgElement, paint: string): boolean =>
    classesOf(element).some((name) => `;${rules.declarationsOf(name)}`.includes(`;${paint}:`));
  /** Whether nothing that is drawn here inherits a paint. */
  const isCovered = (element: SvgElement, paint: string): boolean =>
    sets(element, paint) ||
    (element.children.length > 0 &&
      element.children.every((child) => (isElement(child) ? isCovered(child, paint) : child === ' ')));
  walk(root, (element) => {
    for (const paint of PAINTS) if (paint in element.attrs && isCovered(element, paint)) delete element.attrs[paint];
  });

  // The commonest class of its texts becomes one rule for all that have none.
  const texts = findAll(root, ({ name }) => name === 'text');
  if (!texts.every((text) => PAINTS.every((paint) => isCovered(text, paint)))) return;
  const counts = new Map<string, number>();
  for (const { attrs } of texts) if (attrs.class) counts.set(attrs.class, (counts.get(attrs.class) ?? 0) + 1);
  const [[commonest = ''] = []] = [...counts].sort((a, b) => b[1] - a[1]);
  const declarations = rules.declarationsOf(commonest);
  if (!declarations) return;
  const name = contentName(`text ${declarations}`);
  rules.addUnder(NEEDS_LIGHT_DARK, `.${name} text:not([class]){${declarations}}`);
  addClass(root, name);
  for (const { attrs } of texts) if (attrs.class === commonest) delete attrs.class;
}
