// Reads what a serialiser wrote, several times faster than an XML parser. It checks little, so people's SVG is not for it.
import type { SvgElement } from './tree.ts';

/** Makes one kind of tree. */
export interface Builder<Element> {
  /** Adds an element to `parent`, and gives it. */
  element(parent: Element, name: string): Element;
  attribute(element: Element, name: string, value: string): void;
  text(parent: Element, text: string): void;
}

const [SPACE, SLASH, LESS, GREATER] = [32, 47, 60, 62];
const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const characterOf = (code: number): string => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);

const decode = (text: string): string =>
  text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (_whole, name: string, code: string) => NAMED[name] ?? characterOf(Number(`0${code}`)),
  );

function indexOrEnd(markup: string, char: string, from: number): number {
  const index = markup.indexOf(char, from);
  return index < 0 ? markup.length : index;
}

/** Adds to `root` the content of `markup`: elements and text alone, with each attribute as ` name="value"`. */
export function readMarkup<Element>(markup: string, root: Element, builder: Builder<Element>): void {
  const { length } = markup;
  const outer: Element[] = [];
  let parent = root;
  let at = 0;
  // Where the next entity is. Most values lie before it, and need no decoding.
  let entity = indexOrEnd(markup, '&', 0);
  while (at < length) {
    if (markup.charCodeAt(at) !== LESS) {
      const text = markup.slice(at, (at = indexOrEnd(markup, '<', at)));
      builder.text(parent, entity < at ? decode(text) : text);
    } else if (markup.charCodeAt(at + 1) === SLASH) {
      if (outer.length === 0) break;
      parent = outer.pop()!;
      at = indexOrEnd(markup, '>', at) + 1;
    } else {
      const start = at + 1;
      let code = markup.charCodeAt(++at);
      while (code > SPACE && code !== SLASH && code !== GREATER) code = markup.charCodeAt(++at);
      const element = builder.element(parent, markup.slice(start, at));
      while (code === SPACE) {
        const opening = markup.indexOf('"', at);
        const closing = markup.indexOf('"', opening + 1);
        if (opening < 0 || closing < 0) break;
        const value = markup.slice(opening + 1, closing);
        builder.attribute(element, markup.slice(at + 1, opening - 1), entity < closing ? decode(value) : value);
        code = markup.charCodeAt((at = closing + 1));
      }
      if (code === GREATER) {
        outer.push(parent);
        parent = element;
        at += 1;
      } else if (code === SLASH) at += 2;
      else break;
    }
    if (entity < at) entity = indexOrEnd(markup, '&', at);
    if (at === length && outer.length === 0) return;
  }
  if (length > 0) throw new SyntaxError('The markup is not as a serialiser writes it.');
}

const TREE: Builder<SvgElement> = {
  element(parent, name) {
    const element = { name, attrs: {}, children: [] };
    parent.children.push(element);
    return element;
  },
  attribute({ attrs }, name, value) {
    attrs[name] = value;
  },
  text({ children }, text) {
    children.push(text);
  },
};

/** The nodes of markup that a program wrote in the form that `readMarkup` takes. */
export function readNodes(markup: string): SvgElement['children'] {
  const root: SvgElement = { name: '', attrs: {}, children: [] };
  readMarkup(markup, root, TREE);
  return root.children;
}
