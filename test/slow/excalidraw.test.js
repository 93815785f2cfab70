// Holds our drawing to Excalidraw's own exporter.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { drawerFor, EXPORTED, exportScene, readFixture } from '../support/whiteboard.js';
import { loadReference, missingFrom, readMarks } from './excalidraw-reference.js';

const draw = drawerFor('excalidraw');
let browser, page, reference;
beforeAll(async () => {
  browser = await launchBrowser();
  reference = await loadReference(await browser.newPage());
  page = await browser.newPage();
});
afterAll(() => browser?.close());

async function expectAgreement(source) {
  await page.setContent((await draw(source)).diagram.svg + (await reference(JSON.parse(source))));
  const [ours, theirs] = await Promise.all((await page.$$('body > svg')).map((svg) => svg.evaluate(readMarks)));
  expect(Math.min(theirs.strokes.length, theirs.texts.length)).toBeGreaterThan(0);
  expect(ours.strokes).toHaveLength(theirs.strokes.length);
  expect(missingFrom(ours.strokes, theirs.strokes, 1)).toEqual([]);
  expect(missingFrom(ours.texts, theirs.texts, 1.5)).toEqual([]);
  return theirs;
}

it.each(['shapes', 'arrows', 'frames'])('draws the strokes and texts of %s where Excalidraw does', async (name) => {
  await expectAgreement(readFixture(`excalidraw/${name}.excalidraw`));
});

it.each(Object.entries(EXPORTED))('loads the export of %s in Excalidraw', async (lang, source) => {
  const { texts } = await expectAgreement(exportScene(lang, source).text);
  expect(texts.map(({ name }) => name).join()).toMatch(/Order.*Paid\?.*Ship.*yes/);
});
