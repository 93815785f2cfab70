import { choice, label, z } from '../../src/kit/data/index.ts';

export type Status = 'pending' | 'running' | 'done' | 'failed';

const status = choice(['pending', 'running', 'done', 'completed', 'failed']).transform((word): Status =>
  word === 'completed' ? 'done' : word,
);

const task = z.strictObject({
  id: label,
  name: label.optional(),
  label: label.optional(),
  description: label.optional().describe('A smaller line under the name'),
  agent_type: label.optional(),
  status: status.optional(),
  depends_on: z.preprocess((ids) => (typeof ids === 'string' ? [ids] : ids), z.array(label)).optional(),
  link: z.string().optional(),
});

const frame = z.preprocess(
  (given) =>
    given && typeof given === 'object' && 'statuses' in given && Object.keys(given).length === 1
      ? given.statuses
      : given,
  z.record(z.string(), status),
);

export const schema = z.strictObject({
  $schema: z.string().optional(),
  title: label.optional(),
  direction: choice(['LR', 'TB']).optional(),
  waves: z
    .array(
      z.strictObject({
        id: label.optional(),
        name: label.optional(),
        description: label.optional(),
        tasks: z.array(task),
      }),
    )
    .optional(),
  nodes: z.array(task).optional(),
  edges: z.array(z.strictObject({ source: label, target: label, label: label.optional() })).optional(),
  frames: z.array(frame).optional().describe('For each step of an animation, the statuses that change, by id'),
});

export type Workflow = z.output<typeof schema>;
export type Task = z.output<typeof task>;
