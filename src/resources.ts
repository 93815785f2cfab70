/** Workers and the browser register here, so that a renderer can close them without loading their code. */
export const openResources = new Set<() => Promise<void>>();

export async function closeResources(): Promise<void> {
  await Promise.all([...openResources].map((close) => close()));
}
