// Sources that Mermaid accepts, and reads in a way that their author would not expect.
import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { readPicture } from '../support/figure.js';
import { processPage } from '../support/pages.js';

const render = (source) => createRenderer({ cache: false }).render({ lang: 'mermaid', source });
const said = ({ line, ruleId, message }) => `${line} ${ruleId}: ${message}`;
const warningsOf = async (source) => (await render(source)).diagnostics.map(said);
async function warningsOfCase(name, options) {
  const { messages } = await processPage(readPicture(`${name}.md`), options);
  return messages.map(({ line, message }) => `${line}: ${message}`);
}

describe('an o or an x beside a link', () => {
  it('is reported where it starts a line', async () => {
    expect(await warningsOfCase('flowchart-o-x-ids')).toEqual([
      expect.stringMatching(/^7: "o" is read as the start of a link/),
      expect.stringMatching(/^8: "o" is read as the start of a link/),
    ]);
  });

  it.each([
    ['flowchart LR\n  a---orders', 'rders'],
    ['flowchart LR\n  a-.-xml[XML]', 'ml'],
    ['flowchart LR\n  a-- sends ---outbox', 'utbox'],
    ['block\n  a---orders', 'rders'],
  ])('is reported where it cuts an id: %j', async (source, rest) => {
    expect(await warningsOf(source)).toEqual([expect.stringMatching(`^2 mermaid/id-read-as-arrowhead: .* "${rest}"`)]);
  });

  it.each(['a--xb', 'A---oB', 'a --o cart', 'cart\n  a---ocart', 'a o--o b', 'a\n  o--o b', 'a --> o --> x'])(
    'is left alone in %j',
    async (body) => expect(await warningsOf(`flowchart LR\n  ${body}`)).toEqual([]),
  );
});

describe('a state', () => {
  it('that two composites name is reported where it moves', async () => {
    expect(await warningsOfCase('state-in-two-composites')).toEqual([
      expect.stringMatching(/^11: "Boxed" is named in "Warehouse" and in "Courier", and is drawn in "Courier"/),
    ]);
  });

  it('may be named outside its composite, or in one around it', async () => {
    const source = 'stateDiagram-v2\n state Outer {\n a --> b\n state Inner {\n [*] --> b\n }\n }\n b --> c';
    expect(await warningsOf(source)).toEqual([]);
  });
});

it('names a subgraph by its title, at the line of its own direction', async () => {
  expect(await warningsOfCase('warning-line', { fit: 'scroll' })).toEqual([
    expect.stringMatching(/^6: `direction TB` is ignored in "First stage"/),
    expect.stringMatching(/^10: `direction TB` is ignored in "Second stage"/),
  ]);
  expect(await warningsOfCase('warning-line')).toEqual([]);
});

describe('ids that differ in one letter', () => {
  it('are no slip where they are words', async () => {
    expect(await warningsOfCase('lint-similar-real-words')).toEqual([]);
    expect(await warningsOf('stateDiagram-v2\n  Picked --> Sent\n  Packed --> Sent')).toEqual([]);
  });

  it.each([
    ['Packed', 'Pacled'],
    ['Separate', 'Seperate'],
  ])('are one for %s and %s', async (meant, typed) => {
    const warnings = await warningsOf(`stateDiagram-v2\n  a --> ${meant}\n  ${typed} --> b`);
    expect(warnings).toEqual([expect.stringMatching(/^3 lint\/similar-ids/)]);
  });
});

describe('a picture is not blank in silence', () => {
  it("draws a class's bare name, and reports a line of other words", async () => {
    const { diagram, diagnostics } = await render('classDiagram\n  Invoice\n  to be done');
    expect(diagram.model.nodes.map(({ label }) => label)).toEqual(['Invoice']);
    expect(diagnostics.map(said)).toEqual(['3 mermaid/line-ignored: This line draws nothing.']);
  });

  it.each(['flowchart TD', 'sequenceDiagram', 'erDiagram', 'pie', 'gantt', 'journey\n  title Soon'])(
    'reports %j',
    async (source) => expect(await warningsOf(source)).toEqual(['1 mermaid/empty: The diagram has nothing to draw.']),
  );
});
