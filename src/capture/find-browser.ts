import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { UsageError } from '../errors/diagnostics.ts';

type Environment = Record<string, string | undefined>;

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_APPS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];
const macBinary = (app: string) => `${app}.app/Contents/MacOS/${app}`;
const DOWNLOADED = ['chrome', 'chrome.exe', macBinary('Google Chrome for Testing')];

/** The path of an installed Chrome, Chromium or Edge. `PUPPETEER_EXECUTABLE_PATH` comes first. */
export function findBrowser(env: Environment = process.env, platform = process.platform): string | undefined {
  const chosen = env.PUPPETEER_EXECUTABLE_PATH;
  if (chosen && !isFile(chosen)) throw new UsageError(`PUPPETEER_EXECUTABLE_PATH is "${chosen}", which is not a file.`);
  return chosen || [...installed(env, platform), ...downloaded(env)].find(isFile);
}

/** Flags that keep the browser off the network. Its sandbox cannot start as root. */
export function browserArguments(): string[] {
  return [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    ...(process.getuid?.() === 0 || process.env.INKFENCE_NO_SANDBOX === '1' ? ['--no-sandbox'] : []),
  ];
}

export const puppeteerCache = (env: Environment = process.env): string =>
  env.PUPPETEER_CACHE_DIR || join(homedir(), '.cache', 'puppeteer');

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

const within = (folders: (string | undefined)[], files: string[]) =>
  files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : [])));

function installed(env: Environment, platform: string): string[] {
  if (platform === 'win32') return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_APPS);
  const apps = within(['/Applications', join(homedir(), 'Applications')], MAC_APPS.map(macBinary));
  return [...(platform === 'darwin' ? apps : []), ...within(env.PATH?.split(delimiter) ?? [], COMMANDS)];
}

/** Puppeteer keeps `chrome/<platform>-<version>/<archive>/<binary>`. The newest comes first. */
function downloaded(env: Environment): string[] {
  const inside = (folder: string) =>
    existsSync(folder) && !isFile(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  const versions = inside(join(puppeteerCache(env), 'chrome'));
  const newestFirst = versions.toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return newestFirst.flatMap((version) => within(inside(version), DOWNLOADED));
}
