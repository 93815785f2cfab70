// Engines set every line from the left, which puts the words of Hebrew or Arabic text in the wrong order.
import { unionOf } from '../../svg/geometry.ts';
import type { Label, Survey } from '../../svg/survey.ts';
import { toPixels } from '../../svg/text-layout.ts';
import { findAll, isElement, round, textContent, walk, type SvgElement } from '../../svg/tree.ts';

/** The first letter decides, as with HTML's `dir="auto"`. */
const STARTS_RTL = /^\P{L}*(?=\p{L})[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
const POSITION = ['x', 'y', 'dx', 'dy'];

const startsRtl = ({ runs }: Label): boolean => STARTS_RTL.test(runs.map(({ text }) => text).join(''));
const startsLine = (element: SvgElement): boolean =>
  'x' in element.attrs || (element.name === 'a' && element.children.filter(isElement).some(startsLine));

/** The element that holds a whole line. Where runs flow on after the first as its siblings, one is made. */
function holderOf({ element, text }: Label): SvgElement {
  const parent = [text, ...findAll(text, Boolean)].find(({ children }) => children.includes(element));
  if (!parent) return element;
  const start = parent.children.indexOf(element);
  const next = parent.children.findIndex((child, i) => i > start && isElement(child) && startsLine(child));
  const members = parent.children.slice(start, next < 0 ? undefined : next);
  if (!members.slice(1).some((member) => textContent(member).trim())) return element;
  const holder: SvgElement = { name: 'tspan', attrs: { ...parent.attrs }, children: members };
  for (const key of ['class', 'id', 'transform', 'opacity', 'clip-path', ...POSITION]) delete holder.attrs[key];
  for (const key of POSITION.filter((name) => name in element.attrs)) {
    holder.attrs[key] = element.attrs[key]!;
    delete element.attrs[key];
  }
  parent.children.splice(start, members.length, holder);
  return holder;
}

/** Browsers disagree on where `start` and `end` are in right-to-left text, so its lines are set by their middles. */
function setLines(lines: Label[]): void {
  const boxes = lines.map(({ runs }) => unionOf(runs.map(({ box }) => box)));
  const right = Math.max(...boxes.map(({ x, width }) => x + width));
  const isRtlText = startsRtl(lines[0]!);
  for (const [i, line] of lines.entries()) {
    const { x, width } = boxes[i]!;
    const { attrs } = holderOf(line);
    const middle = isRtlText && line.anchor === 'start' ? right - width / 2 : x + width / 2;
    const shift = toPixels(attrs.dx, Number(attrs['font-size'])) ?? 0;
    Object.assign(attrs, { x: String(round(middle - shift)), 'text-anchor': 'middle', 'unicode-bidi': 'embed' });
    for (const { element } of line.runs) element.attrs['text-anchor'] = 'middle';
    const hasRtl = line.runs.some(({ text }) => text.split(' ').some((word) => STARTS_RTL.test(word)));
    attrs.direction = startsRtl(line) || (isRtlText && hasRtl) ? 'rtl' : 'ltr';
  }
}

/** Gives whether any line changed, so that the picture must be surveyed again. */
export function setDirections({ labels }: Survey): boolean {
  const texts = new Set(labels.filter(startsRtl).map(({ text }) => text));
  // An author who set the direction has placed the text for it.
  for (const text of texts) walk(text, ({ attrs }) => void (attrs.direction === 'rtl' && texts.delete(text)));
  for (const text of texts) setLines(labels.filter((label) => label.text === text));
  return texts.size > 0;
}
