// Parts that are a region of the picture and have no shape of their own: a member of a node, and a branch of a sequence.
import { boxHolds, centreOf, unionOf, type Box } from '../../svg/geometry.ts';
import { textOf, type Label, type Shape, type Survey } from '../../svg/survey.ts';
import { bodiesOf, isFilled } from '../model/main-shapes.ts';
import { plainName } from './plain-name.ts';

/** In px: above and below a member's text, and how far a divider's ends may be from its frame. */
const ROW_PADDING = 3;
const SLACK = 2;

const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}_$-]+/gu) ?? [];

/** The names that a line may give a member, the surest first: all of it, the word before a type or a value, any word. */
const READINGS: ((line: string) => (string | undefined)[])[] = [
  (line) => [line],
  (line) => [wordsIn(line.split(/[(:=«[{]/)[0]!).at(-1)],
  (line) => wordsIn(line.split(/[(:]/)[0]!),
];

/** The rows of a class or a table that show a member. `title` is the node's own label. */
export function memberRows(node: Survey, title: string, name: string): Box[] {
  const heading = node.labels.find((line) => plainName(textOf(line)) === plainName(title));
  const lines = node.labels.filter((line) => line !== heading);
  const wanted = plainName(name.replace(/\(.*\)$/, ''));
  const found = READINGS.map((read) =>
    lines.filter((line) => read(textOf(line)).some((word) => word && plainName(word) === wanted)),
  ).find((some) => some.length > 0);
  if (!found || bodiesOf(node).length === 0) return [];
  const { x, width } = unionOf(bodiesOf(node).map(({ box }) => box));
  return found.map((line) => {
    // A long member wraps, unless one text holds the whole node.
    const own = line.text === heading?.text ? [line] : lines.filter(({ text }) => text === line.text);
    const { y, height } = unionOf(own.map(({ box }) => box));
    return { x, width, y: y - ROW_PADDING, height: height + 2 * ROW_PADDING };
  });
}

/** The part of a frame between the dividers above and below a condition. `shapes` belong to no node or edge. */
export function branchOf(condition: readonly Label[], shapes: readonly Shape[]): Box | undefined {
  const text = unionOf(condition.map(({ box }) => box));
  const middle = centreOf(text);
  const [frame] = shapes
    .filter((shape) => !isFilled(shape) && shape.box.height > text.height && boxHolds(shape.box, middle))
    .map(({ box }) => box)
    .toSorted((a, b) => a.height - b.height);
  if (!frame) return undefined;
  const dividers = shapes
    .filter(
      ({ box }) => box.height < 1 && Math.abs(box.x - frame.x) < SLACK && Math.abs(box.width - frame.width) < SLACK,
    )
    .map(({ box }) => box.y);
  const top = Math.max(frame.y, ...dividers.filter((y) => y < middle[1]));
  const bottom = Math.min(frame.y + frame.height, ...dividers.filter((y) => y >= middle[1]));
  return { ...frame, y: top, height: bottom - top };
}
