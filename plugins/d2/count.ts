// D2 compiles and lays out in one call, so what can be counted without it is counted first.
import { positionAt, assertWithinLimit, type Limits } from '../../src/plugin.ts';
import { BLOCK, countShapes, QUOTED } from './shapes.ts';

/** Comments, strings and blocks of text are matched so as to be passed over. */
const MARK = new RegExp(String.raw`"""[^]*?"""|#.*|${QUOTED}|:[ \t]*${BLOCK}|(?<arrow><?-+>|<-+|--+)|[{}]`, 'g');

export function assertSmallEnough(source: string, limits: Limits): void {
  let [arrows, depth] = [0, 0];
  for (const { 0: mark, groups, index } of source.matchAll(MARK)) {
    if (groups!.arrow) arrows++;
    else if (mark === '{') depth++;
    else if (mark === '}') depth--;
    if (arrows <= limits.edges && depth <= limits.depth) continue;
    const place = positionAt(source, index);
    assertWithinLimit('edges', limits, arrows, 'connections', 'Split it', place);
    assertWithinLimit('depth', limits, depth, 'levels of nesting', 'Flatten it', place);
  }
  assertWithinLimit('nodes', limits, countShapes(source, limits.nodes), 'shapes', 'Split it');
}
