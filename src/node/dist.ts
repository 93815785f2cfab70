/** A file of the built package. The build keeps every module that is shared two folders deep, as this one is. */
export const distFile = (name: string): URL => new URL(`../../${name}`, import.meta.url);
