// A list that claims to be complete has every change of a relation, and no entry for one that is only rewritten.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { NOTATIONS } from '../support/relations.js';
import { diff, readReport } from '../support/report.js';
import { repository, write } from '../support/repository.js';

const UNRELATED = 'Relabelled node “Draft one” to “Draft two”';

/** Each row has a notation, the statements before and after, and the entries that they give. */
async function expectEntries(rows) {
  const pages = (side, word) =>
    Object.fromEntries(
      rows.map(([notation, ...texts], i) => {
        const { lang, page } = NOTATIONS[notation];
        return [`${i}.md`, fence(`${lang} title=T`, page(texts[side], `Draft ${word}`))];
      }),
    );
  const root = repository(pages(0, 'one'));
  write(root, pages(1, 'two'));
  const { changes } = readReport((await diff(root, 'HEAD')).out);
  for (const [i, [notation, before, after, ...entries]] of rows.entries()) {
    const { edits, note, marks } = changes.find(({ place }) => place === `${i}.md:1`);
    const about = `${notation}: ${before} to ${after}`;
    expect.soft([edits.toSorted(), note], about).toEqual([[UNRELATED, ...entries].toSorted(), undefined]);
    expect.soft(marks > 2, about).toBe(entries.length > 0);
  }
}

const reversed = (from, to) => `Reversed the direction of edge “${from}” → “${to}” to edge “${to}” → “${from}”`;
const swapped = (name, edge, start, end) => [
  `Changed the start ${name} of edge ${edge} from “${start}” to “${end}”`,
  `Changed the end ${name} of edge ${edge} from “${end}” to “${start}”`,
];
const TABLES = 'objects: {shape: sql_table; disk: int; json: int}\ndisks: {shape: sql_table; id: int}\n';

it('lists a reversal once, and marks it', async () => {
  await expectEntries([
    ...['class', 'plantuml'].flatMap((notation) =>
      ['<|--', '*--', 'o--', '<--', '<..', '<|..'].map((arrow) => [
        notation,
        `User ${arrow} Admin`,
        `Admin ${arrow} User`,
        reversed('Admin', 'User'),
      ]),
    ),
    ['d2', 'a -> b', 'a <- b', reversed('a', 'b')],
    ['digraph', 'a -> b', 'a -> b [dir=back]', reversed('a', 'b')],
    ['class', 'A "1" --> "*" B', 'A "1" <-- "*" B', reversed('A', 'B')],
  ]);
});

it('lists what changed at each end', async () => {
  const [key, ab] = ['“Key” — “User”', '“b” — “a”'];
  const ends = '{source-arrowhead.label: one; target-arrowhead.label: many}';
  await expectEntries([
    ['class', 'User "1" -- "*" Key', 'Key "1" -- "*" User', ...swapped('multiplicity', key, '*', '1')],
    ['plantuml', 'User "1" -- "*" Key', 'Key "1" -- "*" User', ...swapped('multiplicity', key, '*', '1')],
    ['plantuml', 'User ||--o{ Key', 'Key ||--o{ User', ...swapped('arrowhead', key, '0..*', '1')],
    ['plantuml', 'User *--> Key', 'Key *--> User', ...swapped('arrowhead', key, 'arrow', 'composition')],
    [
      'graph',
      'a -- b [taillabel=1 headlabel=n]',
      'b -- a [taillabel=1 headlabel=n]',
      ...swapped('label', ab, 'n', '1'),
    ],
    ['graph', 'a:n -- b:s', 'b:n -- a:s', ...swapped('port', ab, 's', 'n')],
    ['d2', `a -- b: ${ends}`, `b -- a: ${ends}`, ...swapped('label', ab, 'many', 'one')],
    ['er', 'A ||--o{ B : has', 'B ||--o{ A : has', ...swapped('cardinality', '“B” → “A” (“has”)', '0..*', '1')],
    ['flowchart', 'a --> b', 'a --- b', 'Changed the arrowhead of edge “a” — “b” from “arrow” to none'],
    ['flowchart', 'a --> b', 'a <--> b', 'Changed the start arrowhead of edge “a” — “b” from none to “arrow”'],
    [
      'd2',
      `${TABLES}objects.disk -> disks.id`,
      `${TABLES}objects.json -> disks.id`,
      'Changed the start column of edge “objects” → “disks” from “disk” to “json”',
    ],
    [
      'plantuml',
      'A -- B : owns >',
      'A -- B : owns <',
      'Changed the start reading arrow of edge “A” — “B” (“owns”) from none to “yes”',
      'Changed the end reading arrow of edge “A” — “B” (“owns”) from “yes” to none',
    ],
  ]);
});

it('lists nothing for a relation that is written the other way round', async () => {
  await expectEntries([
    ['class', 'User <|-- Admin', 'Admin --|> User'],
    ['class', 'A "1" *--> "*" A', 'A "*" <--* "1" A'],
    ['plantuml', 'User <|-- Admin', 'Admin --|> User'],
    ['plantuml', 'User +-- Admin', 'Admin --+ User'],
    ['er', 'USER ||--o{ ORDER : places', 'ORDER }o--|| USER : places'],
  ]);
});

it('lists a group that keeps its nodes as renamed', async () => {
  const renamed = 'Relabelled group “Worker 1” to “GPU pool”';
  await expectEntries([
    ['flowchart', 'subgraph "Worker 1"\na --> b\nend', 'subgraph "GPU pool"\na --> b\nend', renamed],
    ['d2', 'Worker 1: {a -> b}', 'GPU pool: {a -> b}', renamed],
  ]);
});

async function changeOf(name, before, after) {
  const root = repository({ [name]: before });
  write(root, { [name]: after });
  const { out } = await diff(root, 'HEAD');
  return { ...readReport(out).changes[0], html: readFileSync(out, 'utf8') };
}

it('says that only the layout differs when all that changed is rewritten', async () => {
  expect(await changeOf('a.mmd', 'classDiagram\nUser <|-- Admin', 'classDiagram\nAdmin --|> User')).toMatchObject({
    edits: [],
    note: expect.stringMatching(/^Only the layout differs/),
  });
});

it('does not call a list complete when swapped words cancel out', async () => {
  const page = (link, label) => `flowchart TB\n  ${link}\n  z[Draft ${label}]`;
  expect(await changeOf('a.mmd', page('cart ~~~ orders', 'one'), page('orders ~~~ cart', 'two'))).toMatchObject({
    edits: [UNRELATED],
    note: expect.stringContaining('See line 2'),
  });
});

it('names the section of a task that has a namesake', async () => {
  const gantt = (web, app) =>
    `gantt\ndateFormat YYYY-MM-DD\nsection Web\nBuild :2024-01-01, ${web}d\nsection App\nBuild :2024-01-01, ${app}d`;
  expect((await changeOf('a.mmd', gantt(3, 5), gantt(5, 7))).edits).toEqual([
    'Changed the end of task “Build” in section “Web” from “3d” to “5d”',
    'Changed the end of task “Build” in section “App” from “5d” to “7d”',
  ]);
});

const saved = (elements, version = 1) =>
  JSON.stringify(
    {
      type: 'excalidraw',
      version: 2,
      elements: elements.map((one, i) => ({
        ...one,
        seed: 7,
        version,
        versionNonce: version * 99 + i,
        updated: version,
      })),
    },
    undefined,
    2,
  );
const text = (id, words, x, y) => ({ type: 'text', id, text: words, x, y, width: 80, height: 25, fontSize: 20 });
const BOARD = [
  { type: 'rectangle', id: 'box', x: 0, y: 0, width: 3200, height: 300 },
  ...Array.from({ length: 20 }, (_, i) => [
    { type: 'rectangle', id: `s${i}`, x: 20 + i * 150, y: 120, width: 130, height: 80 },
    { ...text(`t${i}`, `Part ${i}`, 40 + i * 150, 150), containerId: `s${i}` },
  ]).flat(),
];

it.each([
  ['a box with no name', BOARD],
  ['a box that another text names', [...BOARD, text('name', 'Cluster', 20, 60)]],
])('lists a text that is added to %s as a text', async (_name, board) => {
  const change = await changeOf('a.excalidraw', saved(board), saved([...board, text('new', 'Beta', 200, 20)], 2));
  expect(change).toMatchObject({ edits: ['Added text “Beta”'], note: undefined, marks: 1 });
  expect(change.source.filter((line) => line.includes('"version"'))).toHaveLength(1);
});

it('shows no JSON above the pictures of a board', async () => {
  const { note, html } = await changeOf(
    'a.excalidraw',
    saved(BOARD),
    saved(BOARD.with(0, { ...BOARD[0], height: 400 }), 2),
  );
  expect(note).toMatch(/Compare the pictures\.$/);
  expect(html.indexOf('<details class="source">')).toBeGreaterThan(html.indexOf('class="row dark'));
});
