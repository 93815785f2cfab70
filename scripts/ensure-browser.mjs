// Installs a browser for the tests when the machine has none.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, puppeteerCache } from '../dist/scripts/internals.js';

/** The tests measure text in other scripts, which needs fonts for them. */
const SCRIPT_FONTS = ['fonts-noto-core', 'fonts-noto-cjk', 'fonts-noto-color-emoji'];

function aptInstall(packages) {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
}

// Liberation has the metrics of Arial, Times New Roman and Courier New.
const installWithApt = () => aptInstall(['chromium', 'fonts-liberation']);

async function download() {
  const { install, resolveBuildId, detectBrowserPlatform } = await import('@puppeteer/browsers');
  const buildId = await resolveBuildId('chrome', detectBrowserPlatform(), 'stable');
  await install({ browser: 'chrome', buildId, cacheDir: puppeteerCache() });
}

const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
for (const install of canUseApt ? [installWithApt, download] : [download]) {
  if (findBrowser()) break;
  console.error('The tests need a browser, and none was found. Installing one.');
  try {
    await install();
  } catch (error) {
    console.error(`That failed: ${error.message}`);
  }
}
if (!findBrowser()) {
  console.error('Install Chrome, Chromium or Edge, or set PUPPETEER_EXECUTABLE_PATH to one, and run this again.');
  process.exit(2);
}

if (canUseApt && !SCRIPT_FONTS.every((name) => existsSync(`/var/lib/dpkg/info/${name}.list`))) aptInstall(SCRIPT_FONTS);
