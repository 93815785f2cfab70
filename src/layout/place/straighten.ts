// Takes the step out of an edge whose two boxes face each other, by sliding its ends along them.
import { boxesTouch, grown, legsOf, type Box } from '../../svg/geometry.ts';
import { otherAxis, pairOn, type Pair } from '../axes.ts';
import type { Routing } from '../route/route.ts';
import type { Wire } from '../topology.ts';

/** In px: from an end to the corner of its box, and from the new line to anything else. */
const CORNER = 14;
const CLEARANCE = 10;

export interface Course {
  points: Pair[];
  label: Box | undefined;
  isLabelBeside: boolean;
}

/** `boxes` are those of all parts. It changes `courses` in place. */
export function straighten(
  { topology, runs, bundles, spots }: Routing,
  boxes: Box[],
  courses: Map<Wire, Course>,
): void {
  const { outlines, nodeCount } = topology;
  for (const [wire, own] of runs) {
    const [first, , last] = own;
    if (own.length !== 3 || Math.sign(first!.end - first!.start) !== Math.sign(last!.end - last!.start)) continue;
    const { axis } = first!;
    const across = otherAxis(axis);
    const course = courses.get(wire)!;
    const [start, end] = [course.points[0]!, course.points.at(-1)!];
    const isShared = (point: Pair): boolean =>
      bundles.get(wire)!.some((other) => {
        const { points } = courses.get(other)!;
        return other !== wire && [points[0]!, points.at(-1)!].some(([x, y]) => x === point[0] && y === point[1]);
      });
    if (isShared(start) || isShared(end) || course.isLabelBeside || spots.get(wire)?.run === own[1]) continue;
    const rangeAt = (part: number, point: Pair, row: number | undefined): [number, number] => {
      const { x, y, width, height } = boxes[part]!;
      const slides = row === undefined && (part >= nodeCount || outlines[part] === 'box' || outlines[part] === 'table');
      const [low, size] = across === 0 ? [x, width] : [y, height];
      return slides ? [low + CORNER, low + size - CORNER] : [point[across], point[across]];
    };
    const [a, b] = [rangeAt(wire.from, start, wire.ends[0]?.row), rangeAt(wire.to, end, wire.ends[1]?.row)];
    const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
    const lineAt = (at: number): Pair[] => [pairOn(axis, start[axis], at), pairOn(axis, end[axis], at)];
    const labelAt = (at: number): Box | undefined => {
      const { label } = course;
      return label && (across === 0 ? { ...label, x: at - label.width / 2 } : { ...label, y: at - label.height / 2 });
    };
    const isFree = (at: number): boolean => {
      const [line] = legsOf(lineAt(at));
      const label = labelAt(at);
      const taken = [grown(line!, ...pairOn(axis, -1, CLEARANCE)), ...(label ? [grown(label, 3)] : [])];
      const isInWay = (box: Box): boolean => taken.some((one) => boxesTouch(one, box));
      const isAlongBorder = (group: Box): boolean =>
        isInWay(group) &&
        (across === 0 ? [group.x, group.x + group.width] : [group.y, group.y + group.height]).some(
          (border) => Math.abs(border - at) < CLEARANCE + (label ? label[across === 0 ? 'width' : 'height'] / 2 : 0),
        );
      const isStranger = (part: number): boolean => !topology.holds(part, wire.from) && !topology.holds(part, wire.to);
      if (boxes.some((box, part) => (isStranger(part) ? isInWay(box) : part >= nodeCount && isAlongBorder(box))))
        return false;
      for (const [other, { points, label: its }] of courses)
        if (other !== wire && ((its && isInWay(its)) || legsOf(points).some(isInWay))) return false;
      return true;
    };
    const at = [end[across], start[across], Math.round((low + high) / 2)].find(
      (one) => low <= one && one <= high && isFree(one),
    );
    if (at !== undefined) courses.set(wire, { points: lineAt(at), label: labelAt(at), isLabelBeside: false });
  }
}
