// An edge meets a diamond only at a corner.
import type { Scene } from './types.ts';

export const diamondIds = ({ nodes }: Scene): Set<string> =>
  new Set(nodes.filter(({ shape }) => shape === 'diamond').map(({ id }) => id));

export type Role = 'leaves' | 'arrives';

/** In steps of the grid. It is more than the cost of a detour to another corner. */
const SHARING = 14;

/** Shares out the corners of a diamond in a grid. Each is named by the piece of a line that starts there. */
export class Diamond {
  readonly #roles = new Map<string, Role>();
  readonly #waiting = { leaves: 0, arrives: 0 };

  /** Counts an edge that has yet to take a corner. */
  expect(role: Role): void {
    this.#waiting[role]++;
  }

  take(corner: string, role: Role): void {
    this.#waiting[role]--;
    this.#roles.set(corner, role);
  }

  /** Each branch wants a corner to itself. Edges that arrive may share one, but not with a branch. */
  costAt(corner: string, role: Role): number {
    const taken = this.#roles.get(corner);
    if (taken) return taken !== role ? 2 * SHARING : role === 'leaves' ? SHARING : 0;
    const free = 4 - this.#roles.size;
    const hasEntrance = [...this.#roles.values()].includes('arrives');
    if (role === 'arrives') return hasEntrance && free <= this.#waiting.leaves ? SHARING : 0;
    return free === 1 && !hasEntrance && this.#waiting.arrives > 0 ? 2 * SHARING : 0;
  }
}
