import puppeteer from 'puppeteer-core';
import { browserArguments, findBrowser } from '../../dist/scripts/internals.js';

/** Starts a headless browser. The caller closes it. */
export function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No Chrome, Chromium or Edge was found. `npm test` installs one.');
  return puppeteer.launch({ executablePath, args: browserArguments() });
}
