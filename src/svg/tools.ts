// For languages that take in SVG made elsewhere. Loaded on first use, as it brings parsers.
export { expandReferences } from './expand.ts';
export { distanceToLines, numbersIn, ringsHold } from './geometry.ts';
export { setHtml } from './html-text.ts';
export { pushStylesDown } from './inheritance.ts';
export { inlineStyles } from './inline-styles.ts';
export { SHAPES } from './outline.ts';
export { survey } from './survey.ts';
