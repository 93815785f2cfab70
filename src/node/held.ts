/** What the process holds that a renderer's `close` should let go of, listed here so that closing need not load it. */
export const held = new Set<() => Promise<void>>();

export async function release(): Promise<void> {
  for (const close of held) await close();
}
