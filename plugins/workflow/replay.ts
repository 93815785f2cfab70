import type { NodeLook, SceneNode } from '../../src/kit/scene/index.ts';
import type { Status } from './schema.ts';

/** A mark as well as a colour, for readers who cannot tell colours apart. */
export const LOOKS: Record<Status, NodeLook> = {
  pending: { hue: 'gray', icon: 'circle-dashed', dashed: true },
  running: { hue: 'blue', icon: 'circle-play' },
  done: { hue: 'green', icon: 'circle-check' },
  failed: { hue: 'red', icon: 'circle-x' },
  skipped: { hue: 'gray', icon: 'circle-slash' },
};

/** A task's status at each step of a run that goes layer by layer, up to the status that it has now. */
export function byLayer(layer: number, now: Status): Status[] {
  if (now === 'pending') return [now];
  return [...Array.from({ length: layer + 1 }, (): Status => 'pending'), now === 'skipped' ? now : 'running', now];
}

/** A task's status at each frame. A frame that does not name it leaves it as it was. */
export function byFrames(id: string, frames: readonly Record<string, Status>[]): Status[] {
  let status: Status = 'pending';
  return frames.map((frame) => (status = Object.hasOwn(frame, id) ? frame[id]! : status));
}

export function statesOf(history: readonly Status[]): SceneNode['states'] {
  const changes = [...history.entries()].filter(([i, status]) => status !== history[i - 1]);
  return changes.map(([step, status], i) => ({
    ...LOOKS[status],
    steps: `${step}-${changes[i + 1] ? changes[i + 1]![0] - 1 : ''}`,
  }));
}
