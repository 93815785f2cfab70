// Ways to write a relation. `page` puts statements beside a node with the label `other`.
const mermaid = (type, node) => ({ lang: 'mermaid', page: (text, other) => `${type}\n${text}\n${node(other)}` });
const dot = (type) => ({ lang: 'dot', page: (text, other) => `${type} {\n${text}\nz [label="${other}"]\n}` });

/** Each form gives a relation from `a` to `b`, as written from `a` and as written from `b`. */
const arrows = (list) =>
  list.split(', ').map((pair) => {
    const [forward, back] = pair.split(' = ');
    return (a, b) => [`${a} ${forward} ${b}`, `${b} ${back} ${a}`];
  });
const labelled = (forms) => forms.map((form) => (a, b) => form(a, b).map((line) => `${line} : has`));

const UML = arrows(
  '--|> = <|--, *-- = --*, o-- = --o, --> = <--, ..> = <.., ..|> = <|.., *--> = <--*, "1" -- "*" = "*" -- "1", "1" --> "many" = "many" <-- "1", "1" -- = -- "1"',
);
const FEET = arrows('||--o{ = }o--||, |o--|{ = }|--o|, ||..|{ = }|..||');

/** A reversal changes what each of `forms` says, and nothing of what `symmetric` ones say. */
export const NOTATIONS = {
  class: {
    ...mermaid('classDiagram', (other) => `class Z["${other}"]`),
    forms: [...UML, ...labelled(UML)],
    symmetric: arrows('-- = --, <--> = <-->'),
  },
  er: {
    ...mermaid('erDiagram', (other) => `Z["${other}"]`),
    forms: labelled(FEET),
    symmetric: labelled(arrows('}o--o{ = }o--o{')),
  },
  flowchart: {
    ...mermaid('flowchart TB', (other) => `z[${other}]`),
    forms: ['-->', '-.->', '--o'].map((arrow) => (a, b) => [`${a} ${arrow} ${b}`]),
    symmetric: arrows('--- = ---, <--> = <-->, o--o = o--o'),
  },
  plantuml: {
    lang: 'plantuml',
    page: (text, other) => `@startuml\nclass "${other}" as Z\n${text}\n@enduml`,
    forms: [...UML, ...labelled(UML), ...FEET],
    symmetric: arrows('-- = --, <--> = <-->'),
  },
  d2: {
    lang: 'd2',
    page: (text, other) => `${text}\nz: ${other}`,
    forms: [
      ...arrows('-> = <-'),
      (a, b) => [`${a} -- ${b}: {source-arrowhead.label: 1}`, `${b} -- ${a}: {target-arrowhead.label: 1}`],
    ],
    symmetric: arrows('-- = --, <-> = <->'),
  },
  digraph: {
    ...dot('digraph'),
    forms: [
      (a, b) => [`${a} -> ${b}`, `${b} -> ${a} [dir=back]`],
      (a, b) => [`${a} -> ${b} [arrowhead=vee headlabel=n]`, `${b} -> ${a} [dir=back arrowtail=vee taillabel=n]`],
    ],
    symmetric: [(a, b) => [`${a} -> ${b} [dir=both]`, `${b} -> ${a} [dir=both]`]],
  },
  graph: {
    ...dot('graph'),
    forms: [
      (a, b) => [
        `${a} -- ${b} [label=has taillabel=1 headlabel=n]`,
        `${b} -- ${a} [label=has taillabel=n headlabel=1]`,
      ],
    ],
    symmetric: arrows('-- = --'),
  },
  scene: {
    lang: 'graph',
    page: (text, other) =>
      `nodes: [{ id: Cart }, { id: Order }, { id: Stock }, { id: User }, { id: z, label: ${other} }]\nedges:\n${text}`,
    forms: [
      (a, b) => [`- { from: ${a}, to: ${b} }`, `- { from: ${b}, to: ${a}, arrowhead: none, startArrowhead: arrow }`],
    ],
    symmetric: ['both', 'none'].map(
      (head) => (a, b) =>
        [
          [a, b],
          [b, a],
        ].map(([from, to]) => `- { from: ${from}, to: ${to}, arrowhead: ${head} }`),
    ),
  },
};
