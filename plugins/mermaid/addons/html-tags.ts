/** Tags that Mermaid would show as typed. One in mixed case, as in `List<Table>`, is a type. */
export const HTML_TAGS = `align big blockquote button center cite code dd div dl dt font h1 h2 h3 h4 h5 h6 header hr img
  kbd label li mark ol p pre samp section small span table tbody td th thead tr tt ul var`.split(/\s+/);
const TAG_NAMES = HTML_TAGS.join('|');
export const USES_HTML = new RegExp(
  `(?<!<)<(?:${TAG_NAMES}|${TAG_NAMES.toUpperCase()})(?:[\\s/=][^<>]*)?>|<[ib] +(?:class|style)=|</>`,
);
