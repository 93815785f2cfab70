import { compare, selectorSpecificity } from '@csstools/selector-specificity';
import { compile, type Options } from 'css-select';
import selectorParser from 'postcss-selector-parser';
import postcss, { type Rule } from 'postcss';
import { isElement, textContent, walk, type SvgElement, type SvgNode } from './tree.ts';

export interface Declaration {
  property: string;
  value: string;
  important: boolean;
}

type Adapter = NonNullable<Options<SvgNode, SvgElement>['adapter']>;

function adapterFor(parents: Map<SvgNode, SvgElement | undefined>): Adapter {
  return {
    isTag: isElement,
    getName: (element) => element.name,
    getAttributeValue: (element, name) => element.attrs[name],
    hasAttrib: (element, name) => name in element.attrs,
    getChildren: (node) => (isElement(node) ? node.children : []),
    getParent: (element) => parents.get(element) ?? null,
    getSiblings: (node) => parents.get(node)?.children ?? [node],
    getText: textContent,
    removeSubsets: (nodes) => nodes,
  };
}

/** Top-level rules only: those under `@media` and the like are for states that the finishing pass makes by itself. */
function rulesOf(sheet: SvgElement, warn: (message: string) => void): Rule[] {
  try {
    const { nodes } = postcss.parse(textContent(sheet), { map: false });
    if (nodes.some((node) => node.type === 'atrule' && node.name.toLowerCase() === 'import'))
      warn('An @import was left out: a diagram makes no request.');
    return nodes.filter((node) => node.type === 'rule');
  } catch {
    warn('A <style> element is not valid CSS and was left out.');
    return [];
  }
}

/** The declarations that the style sheets give each element, weakest first. */
export function matchRules(
  root: SvgElement,
  sheets: SvgElement[],
  warn: (message: string) => void,
): Map<SvgElement, Declaration[]> {
  const parents = new Map<SvgNode, SvgElement | undefined>();
  walk(root, (element, parent) => void parents.set(element, parent));
  const adapter = adapterFor(parents);
  const matchers = sheets
    .flatMap((sheet) => rulesOf(sheet, warn))
    .flatMap((rule) => {
      const declarations = rule.nodes.flatMap((node) =>
        node.type === 'decl'
          ? [{ property: node.prop.toLowerCase(), value: node.value, important: Boolean(node.important) }]
          : [],
      );
      return rule.selectors.flatMap((selector) => {
        try {
          const matches = compile<SvgNode, SvgElement>(selector, { adapter, xmlMode: true });
          return [{ matches, declarations, specificity: selectorSpecificity(selectorParser().astSync(selector)) }];
        } catch {
          // Pseudo-elements and states such as :focus, which a still picture does not have.
          return [];
        }
      });
    })
    .toSorted((a, b) => compare(a.specificity, b.specificity));
  const matched = new Map<SvgElement, Declaration[]>();
  walk(root, (element) => {
    matched.set(
      element,
      matchers.flatMap(({ matches, declarations }) => (matches(element) ? declarations : [])),
    );
  });
  return matched;
}
