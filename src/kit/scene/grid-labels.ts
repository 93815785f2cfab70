// Where on its route each label stands: on a stop that no other edge crosses, or else halfway between two stops.
import { otherAxis, type Plan } from './grid-plan.ts';
import type { Stop } from './grid-route.ts';
import type { Run } from './nudge.ts';
import type { Sizes } from './types.ts';

export interface Spot {
  at: Stop;
  run: Run;
}

const COST = { company: 6, outside: 8, inner: 3, between: 4, sideways: 1, distance: 0.5 };

/** A label is read where its edge starts. Each labelled run is told how much room it needs beside it. */
export function labelSpots({ routes, runs, lines, closed, flowAxis }: Plan, sizes: Sizes): (Spot | undefined)[] {
  const places = routes.map((stops) =>
    stops.slice(1).flatMap((stop, i) => {
      const axis = stops[i]![1] === stop[1] ? 0 : 1;
      const between: Stop = [(stops[i]![0] + stop[0]) / 2, (stops[i]![1] + stop[1]) / 2];
      return [between, stop].map((at) => ({ at, axis, key: at.join() }) as const);
    }),
  );
  const visits = new Map<string, number>();
  const visit = (key: string, axis: number): void => void visits.set(`${key} ${axis}`, visitsOf(key, axis) + 1);
  const visitsOf = (key: string, axis: number): number => visits.get(`${key} ${axis}`) ?? 0;
  for (const own of places) {
    for (const [i, { key, axis }] of own.entries()) {
      visit(key, axis);
      if (own[i + 1] && own[i + 1]!.axis !== axis) visit(key, 1 - axis);
    }
  }
  return places.map((own, i) => {
    const size = sizes.labels[i];
    if (!size) return undefined;
    const choices = own.slice(0, -1).map(({ at, axis, key }) => {
      const { kinds, distances } = lines[axis];
      const kind = kinds[at[axis]];
      const start = routes[i]![0]!;
      const far =
        Math.abs(distances[Math.floor(at[axis])]! - distances[start[axis]]!) +
        Math.abs(
          lines[otherAxis(axis)].distances[at[1 - axis]!]! - lines[otherAxis(axis)].distances[start[1 - axis]!]!,
        );
      const place = kind === 'main' ? 0 : kind ? COST.inner : COST.between + (axis === flowAxis ? 0 : COST.sideways);
      const isTaken = kind === 'border' || visitsOf(key, 1 - axis) > 0;
      // A label between two bands would part them.
      const isOutside = [Math.floor, Math.ceil].every((near) => closed[axis]![near(at[axis])]);
      const cost =
        place + (isOutside ? COST.outside : 0) + (visitsOf(key, axis) - 1) * COST.company + far * COST.distance;
      return { at, axis, cost: isTaken ? Infinity : cost };
    });
    const { at, axis } = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
    const run = runs[i]!.find(
      (one) => one.axis === axis && one.line === at[1 - axis] && one.low <= at[axis] && at[axis] <= one.high,
    )!;
    run.room = (axis === 0 ? size.height : size.width) / 2;
    return { at, run };
  });
}
