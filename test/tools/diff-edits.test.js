// What the report says of each kind of change.
import { expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { diff, readReport } from '../support/report.js';
import { repository, write } from '../support/repository.js';

const mermaid = (...lines) => fence('mermaid', lines.join('\n'));
const CLASS = mermaid(
  'classDiagram',
  'class Order {\n+int id\n+total() Money\n}',
  'Order "1" --> "*" Line',
  'note for Order "Kept for ten years"',
);
const SEQUENCE = mermaid(
  'sequenceDiagram',
  'User->>Shop: Order',
  'Shop->>Bank: Charge\nShop->>User: Receipt',
  'alt paid in full\nBank-->>Shop: Fine\nend',
  'Note over Shop: Tries 3 times',
);
const FLOW = mermaid(
  '---\ntitle: Buying\n---',
  'flowchart LR',
  'subgraph Web\na[Cart] --> b[Pay]\nm[Mailer]\nend',
  'subgraph Back\nc[Orders]\nend',
  'b --> c\nb --> f[Fax]',
  'click a "https://example.com/cart"',
);
const UML = fence('plantuml', '@startuml\nclass A {\n+id : int\n}\nA *-- B\n@enduml');

/** Each has a page, a text in it, what takes that text's place, and the whole list of edits. */
const MERMAID = {
  member: [CLASS, 'int id', 'uuid id', 'Changed the members of node “Order”: “+int id” to “+uuid id”'],
  'arrow kind': [
    CLASS,
    '-->',
    '--*',
    'Changed the end arrowhead of edge “Order” → “Line” from “dependency” to “composition”',
  ],
  multiplicity: [CLASS, '"*"', '"1..*"', 'Changed the end multiplicity of edge “Order” → “Line” from “*” to “1..*”'],
  'note of a class': [CLASS, 'ten', 'six', 'Relabelled note “Kept for ten years” to “Kept for six years”'],
  'swapped messages': [
    SEQUENCE,
    'Shop->>Bank: Charge\nShop->>User: Receipt',
    'Shop->>User: Receipt\nShop->>Bank: Charge',
    'Moved message “Shop” → “Bank” (“Charge”) from after message “User” → “Shop” (“Order”) to after message “Shop” → “User” (“Receipt”)',
  ],
  condition: [SEQUENCE, 'in full', 'in part', 'Relabelled condition “paid in full” to “paid in part”'],
  note: [SEQUENCE, '3 times', '5 times', 'Relabelled note “Tries 3 times” to “Tries 5 times”'],
  'kind of message': [
    SEQUENCE,
    'User->>',
    'User-->>',
    'Changed the arrow of message “User” → “Shop” (“Order”) from “solid” to “dotted”',
  ],
  group: [
    FLOW,
    'm[Mailer]\nend\nsubgraph Back',
    'end\nsubgraph Back\nm[Mailer]',
    'Moved node “Mailer” from group “Web” to group “Back”',
  ],
  link: [
    FLOW,
    '/cart',
    '/bag',
    'Changed the link of node “Cart” from “https://example.com/cart” to “https://example.com/bag”',
  ],
  title: [FLOW, 'Buying', 'Paying', 'Changed the diagram’s title from “Buying” to “Paying”'],
  shape: [FLOW, 'c[Orders]', 'c[(Orders)]', 'Changed the shape of node “Orders” from “square” to “cylinder”'],
  style: [FLOW, 'b --> c', 'b --> c\nstyle c fill:#f96', 'Changed the style of node “Orders”: added “fill:#f96”'],
  'new part in a style of its own': [
    FLOW,
    'b --> c',
    'b --> c\nc -.-> v[(Vault)]',
    'Added node “Vault”, with shape “cylinder”',
    'Added edge “Orders” → “Vault”, with line “dotted”',
  ],
  'wholly new label': [FLOW, 'f[Fax]', 'f[Archive]', 'Relabelled node “Fax” to “Archive”'],
  'id used again': [
    FLOW,
    'b --> f[Fax]',
    'c --> f[Audit log]',
    'Added node “Audit log”',
    'Removed node “Fax”',
    'Added edge “Orders” → “Audit log”',
    'Removed edge “Pay” → “Fax”',
  ],
  'unrelated branch': [
    mermaid('mindmap', ' Plan', '  Research', '  Build'),
    'Research',
    'Hiring',
    'Added node “Hiring”',
    'Removed node “Research”',
    'Added edge “Plan” → “Hiring”',
    'Removed edge “Plan” → “Research”',
  ],
  'pie of the same shares': [
    mermaid('pie', '"Dogs": 10', '"Cats": 30'),
    '10\n"Cats": 30',
    '1000\n"Cats": 3000',
    'Changed the value of slice “Dogs” from “10” to “1000”',
    'Changed the value of slice “Cats” from “30” to “3000”',
  ],
  'flow that is not shown': [
    mermaid('---\nconfig:\n  sankey:\n    showValues: false\n---', 'sankey-beta', 'Coal,Heat,10'),
    ',10',
    ',20',
    'Relabelled edge “Coal” → “Heat”, from “10” to “20”',
  ],
  bar: [
    mermaid('xychart-beta', 'x-axis [Jan, Feb]', 'y-axis 0 --> 100', 'bar [10, 50]'),
    '50',
    '55',
    'Changed the values of the series: “Feb: 50” to “Feb: 55”',
  ],
  task: [
    mermaid('gantt', 'dateFormat YYYY-MM-DD', 'Code :2024-01-01, 10d'),
    '10d',
    '12d',
    'Changed the end of task “Code” from “10d” to “12d”',
  ],
  cardinality: [
    mermaid('erDiagram', 'USER ||--o{ POST : writes'),
    'o{',
    '|{',
    'Changed the end cardinality of edge “USER” → “POST” (“writes”) from “0..*” to “1..*”',
  ],
};

const OTHERS = {
  'DOT attribute': [
    fence('dot', 'digraph { a -> b [arrowhead=vee] }'),
    'vee',
    'dot',
    'Changed the arrowhead of edge “a” → “b” from “vee” to “dot”',
  ],
  'D2 column': [
    fence('d2', 'users: {\n  shape: sql_table\n  id: int\n}'),
    'int',
    'uuid',
    'Changed the columns of node “users”: “id int” to “id uuid”',
  ],
  'PlantUML visibility': [UML, '+id', '-id', 'Changed the members of node “A”: “+id : int” to “-id : int”'],
  'PlantUML arrow': [
    fence('plantuml', '@startuml\nA -> B : hello\n@enduml'),
    '->',
    '-->>',
    'Changed the arrowhead of message “A” → “B” (“hello”) from “filled” to “open”',
    'Changed the line of message “A” → “B” (“hello”) from “solid” to “dashed”',
  ],
};

/** The report on some pages, each with one text replaced, by the pages' names. */
async function reportOn(cases) {
  const pages = (make) => Object.fromEntries(Object.entries(cases).map(([name, one]) => [`${name}.md`, make(one)]));
  const root = repository(pages(([page]) => page));
  write(
    root,
    pages(([page, old, now]) => page.replace(old, now)),
  );
  const { changes } = readReport((await diff(root, 'HEAD')).out);
  return Object.fromEntries(changes.map((change) => [change.place.replace('.md:1', ''), change]));
}

it.each([
  ['Mermaid', MERMAID],
  ['other engines', OTHERS],
])('lists and marks each kind of change in %s, with the old and the new value', async (_, cases) => {
  const report = await reportOn(cases);
  for (const [name, [, , , ...edits]] of Object.entries(cases)) {
    expect.soft(report[name], name).toMatchObject({ status: 'Changed', edits, note: undefined });
    expect.soft(report[name]?.marks, name).toBeGreaterThanOrEqual(2);
    expect.soft(report[name]?.source, name).not.toEqual([]);
  }
});

it('says when the list does not account for all of the difference, and where to look', async () => {
  const row = mermaid('flowchart TB', 'a --> b', 'c');
  const report = await reportOn({
    partly: [row, 'b\nc', 'b --> d\nb ~~~ c'],
    wholly: [row, '\nc', '\nb ~~~ c'],
    option: [row, 'mermaid', 'mermaid animate=wave'],
  });
  expect(report.partly).toMatchObject({
    edits: ['Added node “d”', 'Added edge “b” → “d”'],
    note: expect.stringMatching(/^This list does not account for all of the difference\. See .*line 4 /),
    source: ['- a --> b', '- c', '+ a --> b --> d', '+ b ~~~ c'],
  });
  expect(report.wholly).toMatchObject({ edits: [], note: expect.stringContaining('cannot be listed') });
  expect(report.option).toMatchObject({ edits: ['Changed the fence’s animate from none to “wave”'], note: undefined });
});
