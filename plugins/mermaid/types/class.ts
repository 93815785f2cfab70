import { classDiagram } from '@mermaid-js/diagram-class';
import { defineType, type ModelOf } from '../diagram-type.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';
import { edge, given, heads, item, part, stylesBy, words } from '../parts.ts';
import { warnAt } from '../stage.ts';
import { nodesOf, type SyntaxNode } from '../syntax.ts';

type Class = ModelOf<typeof classDiagram>['classes'][number];

/** A name with type arguments inside type arguments, or with several of them: `Map~K, List~V~~`. */
const GENERIC = /(?<=[\p{L}\d_])~(?=[\p{L}\d_?])(?:[^~\n{}"]*[\p{L}\d_]~(?=[\p{L}\d_?]))+[^\n{}"]*~/gu;

/** A tilde between two names opens type arguments, and any other closes them. */
function nestGenerics(generic: string): string {
  const marks = [...generic.matchAll(/~/g)];
  let depth = 0;
  const signs = marks.map(({ index }) => {
    const opens = depth === 0 || /^[\p{L}\d_]~[\p{L}\d_?]/u.test(generic.slice(index - 1, index + 2));
    depth += opens ? 1 : -1;
    // The outermost pair is Mermaid's own to read.
    return depth === (opens ? 1 : 0) ? '~' : opens ? '&lt;' : '&gt;';
  });
  return depth === 0 ? generic.replace(/~/g, () => signs.shift()!) : generic;
}

/** In `Class : member` and in a relation's label, an entity's semicolon would end the text. */
function followsColon(body: string, at: number): boolean {
  const isInBraces = body.lastIndexOf('{', at) > body.lastIndexOf('}', at);
  return !isInBraces && body.slice(body.lastIndexOf('\n', at) + 1, at).includes(':');
}

const CLASSIFIERS: Record<string, string> = { $: ' (static)', '*': ' (abstract)' };

function memberOf({ kind, visibility, name, parameters, returnType, classifier }: Class['methods'][number]): string {
  const call = kind === 'method' ? `(${parameters}) ${returnType}` : '';
  const typed = words(visibility + name + call).replace(/~([^~]+)~/g, '<$1>');
  return typed + (CLASSIFIERS[classifier] ?? '');
}

/** The lines that hold only the name of a class which nothing declares. Mermaid reads them, and draws nothing. */
const bareNames = (ast: Pick<SyntaxNode, 'id' | 'type' | 'range'>, classes: readonly Class[]): SyntaxNode[] =>
  nodesOf(ast).filter(
    ({ type, classId, ancestors }) =>
      type === 'ClassRef' && ancestors.length === 1 && !classes.some(({ id }) => id === classId),
  );

/** One word is drawn as a class, as it is in other types. Mermaid would join several, which are more likely prose. */
const parse: typeof classDiagram.parse = (text, context) => {
  const parsed = classDiagram.parse(text, context);
  const classes = [...parsed.model.classes];
  for (const { id: ast, classId: id, range } of bareNames(parsed.ast, classes)) {
    if (text.slice(range.start, range.end) !== id || classes.some((one) => one.id === id)) continue;
    classes.push({
      id,
      ast,
      label: id,
      type: '',
      classes: ['default'],
      styles: [],
      annotations: [],
      attributes: [],
      methods: [],
    });
  }
  return { ...parsed, model: { ...parsed.model, classes } };
};

const plugin: typeof classDiagram = { ...classDiagram, parse };

export default defineType(plugin, {
  kind: 'Class diagram',
  escape: (body) =>
    body.replace(GENERIC, (generic, at: number) => (followsColon(body, at) ? generic : nestGenerics(generic))),
  isPlain: true,
  layout: sharedAdapter({
    section: 'class',
    wrapsNodes: false,
    maxima: { padding: [Infinity, Infinity, 10, 7] },
    nodeOf: (shape) => ({ outline: shape === 'classBox' ? 'table' : 'fixed' }),
    edgeAt(laid, i) {
      const { kind, line, startMarker, endMarker, startLabel, endLabel } = laid.class!.edges[i]!;
      if (kind === 'note') return { noteSide: 'any', isReversed: true, isWeak: true };
      // Each multiplicity needs an end of its own.
      const mayShare = !startLabel && !endLabel && (startMarker === 'none' || endMarker === 'none');
      return { style: mayShare ? `${line} ${startMarker} ${endMarker}` : undefined };
    },
    // Mermaid centres what a widened box holds, but members belong at its left.
    dress(laid, _measuredAt, layout) {
      laid.class!.boxes.forEach(({ width, compartments }, i) => {
        for (const row of compartments.flatMap(({ rows }) => rows))
          Object.assign(row, { x: row.x - (layout.nodes[i]!.width - width) / 2 });
      });
    },
  }),
  read({ classes, interfaces, relations, namespaces, notes, styleClasses }) {
    const stylesOf = stylesBy(styleClasses);
    return {
      nodes: [...classes, ...interfaces].map((one: Partial<Class>) => ({
        ...part(one, one.id, one.parent),
        label: one.label,
        link: one.link,
        facts: given({
          'type parameter': words(one.type),
          annotations: one.annotations,
          members: [...(one.attributes ?? []), ...(one.methods ?? [])].map(memberOf),
        }),
        style: given({ tooltip: one.tooltip, ...stylesOf(one) }),
      })),
      edges: relations.map(({ start, end, ...relation }) => ({
        ...edge(relation, start.id, end.id, end.type !== 'none'),
        label: relation.label?.trim() ?? '',
        facts: given({ 'start multiplicity': start.multiplicity, 'end multiplicity': end.multiplicity }),
        style: { ...heads(start.type, end.type), line: relation.line },
      })),
      groups: namespaces.map((one) => part(one, one.id, one.parent)),
      items: notes.map((note) => ({ ...item('note', note, note.text), facts: given({ class: note.class }) })),
    };
  },
  check(rendered) {
    const problem = { ruleId: 'mermaid/line-ignored', message: 'This line draws nothing.' };
    const hint = 'Write `class Name` for a class, or start a comment with `%%`.';
    for (const { range } of bareNames(rendered.parse.ast, rendered.model.classes))
      warnAt(rendered, { ...problem, hint }, range);
  },
  wrongArrows: [/(?<![-.])->|=+>|[–—→⟶]+>?/g, 'Write `-->` for an association, or `<|--` for inheritance.'],
});
