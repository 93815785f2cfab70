// For languages that take in SVG made elsewhere. Loaded on first use, as it brings parsers.
export { expandReferences } from '../svg/expand.ts';
export { distanceToLines, numbersIn, ringsHold } from '../svg/geometry.ts';
export { setHtml } from '../text/html/frame.ts';
export { pushStylesDown } from '../svg/inheritance.ts';
export { inlineStyles } from '../svg/inline-styles.ts';
export { SHAPES } from '../svg/outline.ts';
export { survey } from '../svg/survey.ts';
