// CSS values, for the built-in language that reads authors' SVG. Apart from internal.ts, as it brings a parser.
export { attributesFor, pixelsIn, transformAttribute, wordsOf } from '../svg/css-values.ts';
