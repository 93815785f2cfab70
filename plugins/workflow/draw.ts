import { pathText, readData, validate, type Data, type Path } from '../../src/kit/data/index.ts';
import {
  DiagramError,
  isOff,
  assertWithinLimit,
  type DrawContext,
  type Drawing,
  type Problem,
} from '../../src/plugin.ts';
import {
  checkIds,
  drawFittedScene,
  findCycle,
  ranksOf,
  unknownId,
  type SceneEdge,
  type SceneNode,
} from '../../src/kit/scene/index.ts';
import { byFrames, byLayer, LOOKS, statesOf } from './replay.ts';
import { schema, type Status, type Task, type Workflow } from './schema.ts';

type Placed = Task & { path: Path; wave?: number };

function tasksOf({ waves, nodes }: Workflow, data: Data): Placed[] {
  if (waves && nodes)
    throw new DiagramError({
      message: 'nodes: a workflow has waves or nodes, and not both.',
      hint: 'Move these into a wave.',
      ...data.at(['nodes'], 'key'),
    });
  const tasks =
    waves?.flatMap((wave, i) => wave.tasks.map((task, j) => ({ ...task, path: ['waves', i, 'tasks', j], wave: i }))) ??
    nodes?.map((task, i) => ({ ...task, path: ['nodes', i] }));
  if (tasks?.length) return tasks;
  throw new DiagramError({
    message: 'This workflow has no task.',
    hint: 'Give it "waves" with "tasks", or "nodes" and "edges".',
    ...data.at([]),
  });
}

/** Throws for any id that is unknown or used twice, and for a cycle. */
function edgesOf(workflow: Workflow, tasks: Placed[], data: Data): SceneEdge[] {
  const problems: Problem[] = checkIds(tasks.map(({ id, path }) => ({ id, ...data.at([...path, 'id']) })));
  const ids = new Set(tasks.map(({ id }) => id));
  const known = (id: string, path: Path, part?: 'key'): string => {
    if (!ids.has(id)) problems.push({ ...unknownId(pathText(path), 'task', id, ids), ...data.at(path, part) });
    return id;
  };
  const edges = [
    ...tasks.flatMap(({ id, path, depends_on: needs = [] }) =>
      needs.map((from, i) => ({
        from: known(from, [...path, 'depends_on', i]),
        to: id,
        ...data.at([...path, 'depends_on', i]),
      })),
    ),
    ...(workflow.edges ?? []).map(({ source, target, label }, i) => ({
      from: known(source, ['edges', i, 'source']),
      to: known(target, ['edges', i, 'target']),
      label,
      ...data.at(['edges', i]),
    })),
  ];
  for (const [i, frame] of (workflow.frames ?? []).entries())
    for (const id of Object.keys(frame)) known(id, ['frames', i, id], 'key');
  if (problems.length > 0) throw new DiagramError(...problems);
  const cycle = findCycle({ nodes: tasks, edges });
  if (!cycle) return edges;
  const { line, column } = edges.find(({ from, to }) => from === cycle.at(-2) && to === cycle.at(-1))!;
  throw new DiagramError({
    ruleId: 'workflow/cycle',
    message: `These tasks wait for each other: ${cycle.join(' → ')}.`,
    hint: 'Remove one of these dependencies.',
    line,
    column,
  });
}

/** A task starts after all that it depends on, and after the waves before its own. */
function layersOf(tasks: Placed[], edges: SceneEdge[]): Map<string, number> {
  const layers = new Map<string, number>();
  for (const wave of new Set(tasks.map((task) => task.wave))) {
    const nodes = tasks.filter((task) => task.wave === wave);
    const ids = new Set(nodes.map(({ id }) => id));
    const first = Math.max(-1, ...layers.values()) + 1;
    for (const [id, rank] of ranksOf({ nodes, edges: edges.filter(({ from, to }) => ids.has(from) && ids.has(to)) }))
      layers.set(id, first + rank);
  }
  return layers;
}

export async function draw(source: string, context: DrawContext): Promise<Drawing> {
  const data = readData(source, context.limits);
  const workflow = validate(schema, data, context.warn);
  const { title, direction, waves, frames = [] } = workflow;
  const tasks = tasksOf(workflow, data);
  assertWithinLimit('nodes', context.limits, tasks.length, 'tasks', 'Split it');
  const edges = edgesOf(workflow, tasks, data);
  assertWithinLimit('edges', context.limits, edges.length, 'dependencies', 'Split it');
  const layers = layersOf(tasks, edges);
  const { animate, format } = context.options;
  const moves = animate === undefined ? format?.toLowerCase() === 'gif' : !isOff(animate);
  const hasStatus = tasks.some(({ status }) => status);

  const histories = new Map(
    tasks.map(({ id, status }): [string, Status[]] => {
      if (frames.length > 0) return [id, byFrames(id, frames)];
      return [id, hasStatus || moves ? byLayer(layers.get(id)!, status ?? (hasStatus ? 'pending' : 'done')) : []];
    }),
  );
  const startOf = (id: string): number => {
    const step = histories.get(id)!.findIndex((status) => status !== 'pending');
    return step >= 0 ? step : frames.length > 0 ? frames.length - 1 : layers.get(id)! + 1;
  };
  const nodes = tasks.map(({ id, name, label, description, agent_type: agent, link, path, wave }): SceneNode => {
    const history = histories.get(id)!;
    return {
      id,
      label: name ?? label ?? description ?? id,
      detail: [agent, (name ?? label) && description].filter(Boolean).join(' · '),
      link,
      group: wave === undefined ? undefined : `wave ${wave + 1} `,
      ...(history.length > 0 && LOOKS[history.at(-1)!]),
      ...(moves && { states: statesOf(history), step: startOf(id) }),
      ...data.at(path),
    };
  });
  const shown = new Set([...histories.values()].flatMap((history) => (moves ? history : history.slice(-1))));
  return drawFittedScene(
    {
      kind: 'Workflow',
      title,
      direction,
      layout: waves ? 'stages' : 'zones',
      startsEarly: true,
      nodes,
      edges: moves ? edges.map((edge) => ({ ...edge, step: startOf(edge.to) })) : edges,
      groups: waves?.map(({ name, description }, i) => ({
        id: `wave ${i + 1} `,
        label: [name, description].filter(Boolean).join(': ') || `Wave ${i + 1}`,
        ...data.at(['waves', i]),
      })),
      legend: Object.entries(LOOKS)
        .filter(([status]) => shown.has(status as Status))
        .map(([status, look]) => ({ ...look, label: status })),
    },
    context,
    (drawing) => {
      // So that the description and a diff report the status too.
      for (const node of drawing.model!.nodes) {
        const status = histories.get(node.id)!.at(-1);
        if (status) node.label += ` (${status})`;
      }
      return drawing;
    },
  );
}
