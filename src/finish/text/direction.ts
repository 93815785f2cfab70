// Engines set every line from the left, which puts the words of Hebrew or Arabic text in the wrong order.
import { unionOf } from '../../svg/geometry.ts';
import type { Label, Survey } from '../../svg/survey.ts';
import { baselineOf, type TextRun } from '../../svg/text-layout.ts';
import { findAll, h, isElement, type SvgElement } from '../../svg/tree.ts';

const RTL = String.raw`(?=\p{L})[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]`;
const HAS_RTL = new RegExp(RTL, 'u');
/** The first letter decides, as with HTML's `dir="auto"`. */
const STARTS_RTL = new RegExp(String.raw`^\P{L}*${RTL}`, 'u');

const POSITION = ['x', 'y', 'dx', 'dy', 'dominant-baseline', 'text-anchor', 'textLength', 'lengthAdjust'];
/** What applies to a text as a whole. */
const PLACEMENT = ['id', 'transform', 'opacity', 'clip-path', 'mask', 'filter'];

const textOf = ({ runs }: Label): string => runs.map(({ text }) => text).join('');
const styleOf = ({ attrs }: SvgElement): SvgElement['attrs'] =>
  Object.fromEntries(Object.entries(attrs).filter(([key]) => !POSITION.includes(key) && !PLACEMENT.includes(key)));

function spanOf({ element, text }: TextRun, links: SvgElement[]): SvgElement {
  const { href: _href, target: _target, rel: _rel, ...style } = styleOf(element);
  const span = h('tspan', { ...style, 'text-anchor': 'middle' }, text);
  const link = links.find((one) => one === element || findAll(one, Boolean).includes(element));
  return link ? h('a', link.attrs, span) : span;
}

/**
 * Turns a text into a group with a text for each line, since WebKit mixes up the letters of right-to-left lines that
 * share one. They are set by their middles, as browsers disagree on where `start` and `end` are.
 */
function setLines(text: SvgElement, lines: Label[]): void {
  const boxes = lines.map(({ runs }) => unionOf(runs.map(({ box }) => box)));
  const right = Math.max(...boxes.map(({ x, width }) => x + width));
  const isRtlText = STARTS_RTL.test(textOf(lines[0]!));
  const links = findAll(text, ({ name }) => name === 'a');
  const texts = lines.map((line, i) => {
    const { x, width } = boxes[i]!;
    const isRtl = (isRtlText ? HAS_RTL : STARTS_RTL).test(textOf(line));
    const isPlain = line.runs.length === 1 && links.length === 0;
    const place = {
      x: isRtlText && line.anchor === 'start' ? right - width / 2 : x + width / 2,
      y: baselineOf(line.runs[0]!),
      'text-anchor': 'middle',
      direction: isRtl && 'rtl',
    };
    const style = styleOf(isPlain ? line.runs[0]!.element : text);
    return h('text', { ...style, ...place }, isPlain ? textOf(line) : line.runs.map((run) => spanOf(run, links)));
  });
  const tooltips = text.children.filter((child) => isElement(child) && child.name === 'title');
  const placement = Object.fromEntries(PLACEMENT.map((key) => [key, text.attrs[key]]));
  Object.assign(text, h('g', placement, tooltips, texts));
}

/** Gives the texts that became groups. If there are any, the picture must be surveyed again. */
export function setDirections({ labels }: Survey): SvgElement[] {
  const mixed = new Set(labels.filter((label) => HAS_RTL.test(textOf(label))).map(({ text }) => text));
  // An author who set the direction has placed the text for it.
  const texts = [...mixed].filter(
    (text) => ![text, ...findAll(text, Boolean)].some(({ attrs }) => attrs.direction === 'rtl'),
  );
  for (const text of texts)
    setLines(
      text,
      labels.filter((label) => label.text === text),
    );
  return texts;
}
