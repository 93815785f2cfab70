import { hashOf } from '../files/hash.ts';
import { addClass, type SvgElement } from '../svg/tree.ts';
import { NEEDS_LIGHT_DARK } from '../theme/stylesheet.ts';

const names = new Map<string, string>();

/** A short CSS name made from a text, so that equal rules from different diagrams are one rule. */
export function contentName(content: string): string {
  let name = names.get(content);
  if (!name) {
    name = `i${(Number.parseInt(hashOf(content).slice(0, 8), 16) % 36 ** 5).toString(36)}`;
    names.set(content, name);
  }
  return name;
}

/** The CSS rules of one diagram. */
export class Rules {
  readonly #rules = new Set<string>();
  readonly #classes = new Map<string, string>();

  add(rule: string): void {
    this.#rules.add(rule);
  }

  /** Adds a rule under an at-rule's opening, which a style sheet writes once for all such rules. */
  addUnder(condition: string, rule: string): void {
    this.add(`${condition}${rule}}`);
  }

  /** A class that has these declarations. Two classes outweigh a host's rules for SVG elements. */
  classFor(declarations: string): string {
    const name = contentName(declarations);
    if (this.#classes.has(name)) return name;
    this.#classes.set(name, declarations);
    const rule = `.inkfence .${name}{${declarations}}`;
    if (declarations.includes('light-dark(')) this.addUnder(NEEDS_LIGHT_DARK, rule);
    else this.add(rule);
    return name;
  }

  style(element: SvgElement, declarations: string): void {
    addClass(element, this.classFor(declarations));
  }

  declarationsOf(name: string): string | undefined {
    return this.#classes.get(name);
  }

  list(): string[] {
    return [...this.#rules];
  }
}
