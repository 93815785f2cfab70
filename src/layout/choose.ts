// Searches for the plan that reads best. Plans are sketched and estimated first, as routing and placing one takes long.
import { arrangerOf, type Arrangement } from './arrange/arrange.ts';
import { leastBy, minOf } from './collections.ts';
import { estimate, type Estimate } from './estimate.ts';
import { fitDensity } from './fit-density.ts';
import type { Grid } from './grid.ts';
import type { Plan } from './plan.ts';
import { narrowingsOf, remediesFor, type Outcome } from './remedies.ts';
import { route } from './route/route.ts';
import { lineScore, MAX_NARROW_ROOM, planScore, WEIGHTS, widthLimitsOf } from './score.ts';
import type { Topology } from './topology.ts';
import type { Direction, GraphLayout, LayoutRoom } from './types.ts';

/** A graph of more nodes and edges fits no column, and each try at it takes long. */
const MAX_TO_FIT = 160;
/** How often sketches are improved on before any is placed. */
const SKETCH_ROUNDS = 3;
/** How many plans are placed at most: first by their estimates, and then to mend the best of those. */
const TRIES = { small: { estimated: 3, mending: 2 }, large: { estimated: 2, mending: 1 } };
const MAX_TO_TRY_OFTEN = 32;
/** While no picture is whole, plans are placed until their nodes and edges add up to this many. */
const NARROWING_BUDGET = 240;
/** A picture that is this many times too wide by its estimate cannot be made to fit. */
const HOPELESS = 1.15;
/** A plan is placed if its estimate is less than this much worse than the best score so far. */
const ESTIMATE_ERROR = 1;

/** A snake's rows are at most this share of its whole length, which makes two or more. */
const SNAKE_SHARE = 0.65;

interface Sketch extends Estimate {
  plan: Plan;
  isPlaced?: boolean;
}

interface Candidate extends Outcome {
  plan: Plan;
  layout: GraphLayout;
  score: number;
  /** The width of its widest row of nodes, at the plan's density. */
  rowWidth: number;
  crossings: number;
}

const plainPlan = (direction: Direction): Plan => ({
  direction,
  groups: 'own',
  flatWidth: 0,
  hasSideSteps: true,
  interleaves: false,
  listDepth: 0,
  maxWidth: Infinity,
  maxGroupWidth: Infinity,
  snakes: true,
  density: 0,
});

const isLarge = ({ graph }: Topology): boolean => graph.nodes.length + graph.edges.length > MAX_TO_FIT;

const keyOf = ({ areas, listed }: Arrangement): string => `${areas.map(({ low }) => low.join()).join()} ${listed.size}`;

export function chooseLayout(topology: Topology, room: LayoutRoom, maxWidth: number): GraphLayout | undefined {
  const { graph, wires } = topology;
  const arrange = arrangerOf(topology);
  const placePlan = (plan: Plan, { density }: Pick<Estimate, 'density'>, isWary = false): Candidate => {
    const arrangement = arrange(plan, false);
    const routing = route(topology, arrangement, { savesWidth: room.width <= MAX_NARROW_ROOM, isWary });
    const { layout, score: size } = fitDensity(routing, room, density);
    const { score: lines, crossings, bends } = lineScore(routing, layout);
    const score = planScore(topology, plan, arrangement, room) + size + lines;
    return { ...layout, plan, layout, score, rowWidth: arrangement.width, crossings, isTangled: crossings > 0 || bends > wires.length };
  };
  if (isLarge(topology))
    return fitDensity(
      route(topology, arrange(plainPlan(graph.direction ?? 'TB'), false)),
      { ...room, width: Infinity },
      1,
    ).layout;

  const sketches = new Map<string, Sketch>();
  /** Gives the sketches that are new. */
  const sketchAll = (plans: Plan[]): Sketch[] =>
    plans.flatMap((plan) => {
      const arrangement = arrange(plan, true);
      const key = keyOf(arrangement);
      if (sketches.has(key)) return [];
      sketches.set(key, { ...estimate(topology, plan, arrangement, room), plan });
      return sketches.get(key)!;
    });
  const mend = (plan: Plan, outcome: Outcome): Sketch[] =>
    sketchAll(remediesFor(topology, plan, outcome, room).map((remedy) => ({ ...plan, ...remedy })));

  const plain = plainPlan(graph.direction ?? graph.usualDirection ?? 'LR');
  if (graph.pattern === 'snake') plain.maxWidth = Math.min(room.width, arrange(plain, true).width * SNAKE_SHARE);
  const first = sketchAll([plain])[0]!;
  let from: Sketch | undefined = first;
  for (let round = 0; from && round < SKETCH_ROUNDS; round++) {
    const made = mend(from.plan, from);
    // A turned picture may need remedies of its own before it wins.
    const turned = made.filter(
      ({ plan }) => plan.direction !== from!.plan.direction || plan.groups !== from!.plan.groups,
    );
    made.push(...turned.flatMap((sketch) => mend(sketch.plan, sketch)));
    const next = leastBy(made, ({ score }) => score);
    from = next && next.score < from.score ? next : undefined;
  }

  if (minOf(sketches.values(), ({ width }) => width) > maxWidth * HOPELESS) return undefined;

  const placed: Candidate[] = [];
  /** One that is narrow enough goes before any that is not, whatever their scores. */
  const best = (): Candidate =>
    leastBy(
      placed.some(({ width }) => width <= maxWidth) ? placed.filter(({ width }) => width <= maxWidth) : placed,
      ({ score }) => score,
    )!;
  const placeBest = (choices: Iterable<Sketch>, tries: number, error: number): void => {
    const waiting = [...choices].filter(({ isPlaced }) => !isPlaced).sort((a, b) => a.score - b.score);
    for (const sketch of waiting.slice(0, tries)) {
      if (placed.length > 0 && sketch.score > best().score + error) return;
      sketch.isPlaced = true;
      placed.push(placePlan(sketch.plan, sketch));
    }
  };
  const size = graph.nodes.length + wires.length;
  const tries = size > MAX_TO_TRY_OFTEN ? TRIES.large : TRIES.small;
  placeBest(sketches.values(), tries.estimated, ESTIMATE_ERROR);
  mend(best().plan, best());
  placeBest(sketches.values(), tries.mending, -ESTIMATE_ERROR);

  // Labels and passing edges can take far more room than estimated. The narrowest picture so far shows how much.
  const whole = room.isFixed ? Infinity : Math.min(maxWidth, widthLimitsOf(topology, room).readable);
  for (let count = 0; best().width > whole && count < placed.length && (placed.length + 1) * size <= NARROWING_BUDGET; ) {
    count = placed.length;
    const narrowest = leastBy(placed, ({ width }) => width)!;
    placeBest(sketchAll(narrowingsOf(narrowest.plan, narrowest, whole)), 1, Infinity);
    if (placed.length === count) placeBest(sketches.values(), 1, 0);
  }
  if (best().crossings > 0 && best().width <= maxWidth) placed.push(placePlan(best().plan, best(), true));
  return best().layout;
}

/** The best of some grids that are given. One that fits is taken, unless an edge crosses another and a later one is better. */
export function chooseAmong(topology: Topology, grids: Grid[], room: LayoutRoom): GraphLayout {
  const placed: { layout: GraphLayout; score: number }[] = [];
  for (const grid of isLarge(topology) ? grids.slice(0, 1) : grids) {
    const routing = route(topology, grid);
    const { layout, score: size } = fitDensity(routing, isLarge(topology) ? { ...room, width: Infinity } : room, 0);
    if (isLarge(topology)) return layout;
    const { score: lines, crossings } = lineScore(routing, layout);
    placed.push({ layout, score: size + lines + placed.length * WEIGHTS.turned });
    if (layout.width <= room.width && layout.density < 2 && crossings === 0) break;
  }
  return leastBy(placed, ({ score }) => score)!.layout;
}
