// FUZZ_RUNS sets the number of edits, and FUZZ_SEED the first seed.
import { createRenderer } from 'inkfence';
import { visibleText } from 'inkfence/plugin';
import { expect, it } from 'vitest';
import { fixturesOf, LANGUAGES } from '../support/languages.js';
import { fence, pictureOf } from '../support/pages.js';
import { seeded } from '../support/random.js';
import { NOTATIONS } from '../support/relations.js';
import { diff, readReport } from '../support/report.js';
import { repository, write } from '../support/repository.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 30);
const FIRST = Number(process.env.FUZZ_SEED ?? 1);
const ATTEMPTS = 6;
const FIXTURES = ['mermaid', 'dot', 'graph', 'workflow', 'steps', 'concept', 'wireframe'].flatMap((lang) =>
  fixturesOf(lang).map((source) => ({ lang, source })),
);

/** Each changes one line. `value` is the text that it puts there. */
function replacing(pattern, valueFor) {
  return (source, random) => {
    const match = random.pick([...source.matchAll(pattern)]);
    if (!match) return undefined;
    const value = valueFor(match[0]);
    const [before, after] = [source.slice(0, match.index), source.slice(match.index + match[0].length)];
    return { text: before + value + after, value, line: before.split('\n').length };
  };
}

const EDITS = [
  replacing(/\b[A-Z][a-z]{2,}\b/g, (word) => `${word}zq`),
  replacing(/\b[a-z]{3,}\b/g, () => 'quartz'),
  replacing(/(?<![\w#])\d+(?:\.\d+)?/g, (number) => (number.includes('.') ? `${number}7` : `${Number(number) + 1}`)),
  replacing(/(?<=\n).+\n/g, () => ''),
];

const renderer = createRenderer({ cache: false });
const draw = (lang, source) => renderer.render({ lang, source, meta: 'look=clean' });
const wordsOf = (result) => visibleText(pictureOf(result));
const markupOf = ({ html }) => html.replace(/i[\da-f]{8}/g, '');

/** An edit that leaves the diagram whole and changes its picture. */
async function editFor(seed) {
  const random = seeded(seed);
  const { lang, source } = random.pick(FIXTURES);
  const old = await draw(lang, source);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const edit = random.pick(EDITS)(source, random);
    const now = edit && (await draw(lang, edit.text));
    if (!now?.ok || markupOf(now) === markupOf(old)) continue;
    const isShown = wordsOf(now).includes(edit.value) && !wordsOf(old).includes(edit.value);
    return { ...edit, source, isShown, file: `seed-${seed}${LANGUAGES[lang].ending}` };
  }
  return undefined;
}

it('finds one random edit to a fixture in the report', { timeout: RUNS * 10_000 }, async () => {
  const edits = (await Promise.all(Array.from({ length: RUNS }, (_, i) => editFor(FIRST + i)))).filter(Boolean);
  expect(edits.length).toBeGreaterThan(RUNS * 0.7);
  const files = (key) => Object.fromEntries(edits.map((edit) => [edit.file, edit[key]]));
  const root = repository(files('source'));
  write(root, files('text'));
  const { changes } = readReport((await diff(root, 'HEAD')).out);

  let unlisted = 0;
  for (const { file, source, line, value, isShown } of edits) {
    const change = changes.find(({ place }) => place === `${file}:1`);
    const oldLine = source.split('\n')[line - 1];
    const about = `${file}: "${value}" in ${oldLine}`;
    expect.soft(change?.source, about).toContain(`- ${oldLine}`);
    if (!change) continue;
    // A new word or number of the picture is in the list. Any other edit is listed, or said not to be.
    if (isShown) expect.soft(change.edits.join('\n'), about).toContain(value);
    if (change.edits.length > 0) continue;
    expect.soft(change.note, about).toMatch(/cannot be listed/);
    unlisted++;
  }
  expect(unlisted).toBeLessThan(edits.length * 0.15);
});

const PAIRS = [
  ['User', 'Order'],
  ['Order', 'Stock'],
  ['Cart', 'Stock'],
];

/** Three relations, each written from either end on either side. At most one of them is reversed. */
function relationsFor(seed) {
  const random = seeded(seed);
  const notations = Object.values(NOTATIONS);
  const { lang, page, forms, symmetric } = notations[seed % notations.length];
  const reversed = random.pick([undefined, ...PAIRS]);
  const lines = PAIRS.map((pair) => {
    const form = random.pick(pair === reversed ? forms : [...forms, ...symmetric]);
    return [pair, pair === reversed ? pair.toReversed() : pair].map((ends) => random.pick(form(...ends)));
  });
  const [before, after] = ['one', 'two'].map((word, side) =>
    fence(`${lang} title=T`, page(lines.map((both) => both[side]).join('\n'), `Draft ${word}`)),
  );
  return { file: `seed-${seed}.md`, before, after, reversed };
}

it('lists each reversal, and no rewrite that says the same', { timeout: RUNS * 10_000 }, async () => {
  const cases = Array.from({ length: RUNS }, (_, i) => relationsFor(FIRST + i));
  const files = (side) => Object.fromEntries(cases.map((one) => [one.file, one[side]]));
  const root = repository(files('before'));
  write(root, files('after'));
  const { changes } = readReport((await diff(root, 'HEAD')).out);
  for (const { file, before, after, reversed } of cases) {
    const { edits, note } = changes.find(({ place }) => place === `${file}:1`);
    const about = `${file}\n${before}${after}`;
    const others = edits.filter((entry) => entry !== 'Relabelled node “Draft one” to “Draft two”');
    expect
      .soft([edits.length - others.length, others.length > 0, note], about)
      .toEqual([1, Boolean(reversed), undefined]);
    expect
      .soft(
        others.filter((entry) => !reversed?.every((name) => entry.includes(name))),
        about,
      )
      .toEqual([]);
  }
});
