// HTML labels, for the built-in languages. Apart from internal.ts, as it brings a parser.
export { layOutHtml } from '../text/html/boxes.ts';
export type { Inset, Laid } from '../text/html/lines.ts';
export { backgroundOf, PLAIN, textStyleOf, type TextStyle } from '../text/html/style.ts';
