/** A file of the built package. The build keeps every module that is shared two folders deep, as this one is. */
export const distFile = (name: string): URL => new URL(`../../${name}`, import.meta.url);

/** Tells our threads from a host's own, in which inkfence may run too. */
export const WORKER_NAME = 'inkfence';
