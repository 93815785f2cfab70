// What differs between the sites that host-checks.js checks.
import { readFileSync } from 'node:fs';
import { featurePages } from './features.js';
import { FORMS } from './forms.js';

export const BASE = '/site/';

const isHydrated = () => document.querySelector('next-route-announcer');

/** `toggle` shows once the page takes clicks, unless there is `isReady`. `accent` is a custom property. */
export const DOCUSAURUS = {
  name: 'docusaurus',
  pathOf: (name) => `docs/${name}.${name === 'forms' ? 'mdx' : 'md'}`,
  guide: 'docs/guide.mdx',
  steps: 'docs/steps.mmd',
  out: 'build',
  public: 'static',
  toggle: '[class*=colorModeToggle] button:enabled',
  accent: '--ifm-color-primary',
  prefetches: true,
};

export const NEXT = {
  name: 'next',
  pathOf: (name) => `app/${name}/page.mdx`,
  guide: 'app/guide/page.mdx',
  steps: 'app/guide/steps.mmd',
  out: 'out',
  public: 'public',
  toggle: '#toggle:enabled',
  accent: '--inkfence-accent',
};

const inFolder = (folder, extension) => ({
  pathOf: (name) => `${folder}/${name}.${extension}`,
  guide: `${folder}/guide.${extension}`,
  steps: `${folder}/steps.mmd`,
  prefetches: true,
});

export const FUMADOCS = {
  name: 'fumadocs',
  ...inFolder('content/docs', 'mdx'),
  frontMatter: '---\ntitle: Page\n---\n\n',
  route: 'docs/',
  out: 'out',
  public: 'public',
  isReady: isHydrated,
  turnDark: (page) => page.$eval('aside [data-theme-toggle]', (button) => button.click()),
  accent: '--color-fd-primary',
};

export const NEXTRA = {
  name: 'nextra',
  ...inFolder('content', 'mdx'),
  out: 'out',
  public: 'public',
  isReady: isHydrated,
  async turnDark(page) {
    await page.locator('.nextra-sidebar button[title="Change theme"]').click();
    await page.locator('[role=option]::-p-text(Dark)').click();
  },
  accent: ['--nextra-primary-hue', '10deg'],
};

export const VITEPRESS = {
  name: 'vitepress',
  ...inFolder('docs', 'md'),
  out: 'docs/.vitepress/dist',
  public: 'docs/public',
  // Its title is set in the browser.
  toggle: '.VPNavBarAppearance button[title*=Switch]',
  accent: '--vp-c-brand-1',
};

export const ELEVENTY = {
  name: 'eleventy',
  ...inFolder('content', 'md'),
  end: '/',
  out: '_site',
  public: '_site/inkfence',
  toggle: '#toggle',
  accent: '--inkfence-accent',
};

const fixture = (path) => readFileSync(new URL(`../../../fixtures/hosts/${path}`, import.meta.url), 'utf8');

/** The pages that a host shares with all the others. */
export const commonPages = ({ pathOf, frontMatter = '' }) => ({
  ...featurePages(pathOf, frontMatter),
  [pathOf('forms')]: frontMatter + FORMS,
});

/** With those of the Next site, for a host whose fixture has only a home page. */
export function sitePages(host) {
  const { pathOf, steps, frontMatter = '', route = '' } = host;
  const page = (name) => [
    pathOf(name),
    frontMatter + fixture(`next/app/${name}/page.mdx`).replace('(/large', `(/${route}large`),
  ];
  return {
    ...commonPages(host),
    ...Object.fromEntries(['guide', 'large', 'warned'].map(page)),
    [steps]: fixture('next/app/guide/steps.mmd'),
    [steps.replace('steps', 'checkout')]: fixture('next/app/large/checkout.mmd'),
  };
}
