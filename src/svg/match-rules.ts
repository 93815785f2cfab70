import { compare, selectorSpecificity } from '@csstools/selector-specificity';
import { compile, type Options } from 'css-select';
import selectorParser from 'postcss-selector-parser';
import postcss, { type ChildNode, type Rule } from 'postcss';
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

/** Conditions that hold for a light page on a screen. */
const HOLDS = /^(?:only\s+)?(?:screen|all|\(\s*prefers-color-scheme:\s*light\s*\))$/i;
/** States that the finishing pass makes by itself, or that a still picture on a screen never has. */
const NEVER = /prefers-|print|forced-colors|hover/i;

function rulesIn(nodes: ChildNode[], lose: (message: string) => void): Rule[] {
  return nodes.flatMap((node) => {
    if (node.type === 'rule') {
      if (node.nodes.some(({ type }) => type === 'rule')) lose(`The rules nested in "${node.selector}" were left out.`);
      return [node];
    }
    if (node.type !== 'atrule') return [];
    const [name, condition] = [node.name.toLowerCase(), node.params.trim()];
    const applies =
      name === 'layer' ||
      (name === 'supports' && !condition.startsWith('not')) ||
      (name === 'media' && HOLDS.test(condition));
    if (applies) return rulesIn(node.nodes ?? [], lose);
    if (name === 'font-face') lose("An embedded font was left out, so its text is in the theme's font.");
    else if ((name === 'media' && !NEVER.test(condition)) || name === 'container' || name === 'scope')
      lose(`The rules under "@${name} ${condition}" were left out.`);
    return [];
  });
}

function rulesOf(sheet: SvgElement, warn: (message: string) => void, isAuthored: boolean): Rule[] {
  try {
    const { nodes } = postcss.parse(textContent(sheet), { map: false });
    if (nodes.some((node) => node.type === 'atrule' && node.name.toLowerCase() === 'import'))
      warn('An @import was left out: a diagram makes no request.');
    return isAuthored ? rulesIn(nodes, warn) : nodes.filter((node) => node.type === 'rule');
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
  isAuthored: boolean,
): Map<SvgElement, Declaration[]> {
  const parents = new Map<SvgNode, SvgElement | undefined>();
  walk(root, (element, parent) => void parents.set(element, parent));
  const adapter = adapterFor(parents);
  const matchers = sheets
    .flatMap((sheet) => rulesOf(sheet, warn, isAuthored))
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
