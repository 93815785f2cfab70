// D2 compiles and lays out in one call, so what can be counted without it is counted first.
import { positionAt, requireWithin, type Limits } from '../../src/plugin.ts';
import { BLOCK, countShapes, QUOTED } from './shapes.ts';

/** Comments, strings and blocks of text are matched so as to be passed over. */
const MARK = new RegExp(String.raw`"""[^]*?"""|#.*|${QUOTED}|:[ \t]*${BLOCK}|(?<arrow><?-+>|<-+|--+)|[{}]`, 'g');

export function requireSmallEnough(source: string, limits: Limits): void {
  let [arrows, depth] = [0, 0];
  for (const { 0: mark, groups, index } of source.matchAll(MARK)) {
    if (groups!.arrow) arrows++;
    else if (mark === '{') depth++;
    else if (mark === '}') depth--;
    if (arrows <= limits.edges && depth <= limits.depth) continue;
    const place = positionAt(source, index);
    requireWithin('edges', limits, arrows, 'or more connections', 'Split it', place);
    requireWithin('depth', limits, depth, 'or more levels of nesting', 'Flatten it', place);
  }
  requireWithin('nodes', limits, countShapes(source, limits.nodes), 'or more shapes', 'Split it');
}
