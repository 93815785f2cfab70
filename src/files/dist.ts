/** A file of the built package. This module is always bundled into dist/src/chunks. */
export const distFile = (name: string): URL => new URL(`../../${name}`, import.meta.url);
