// What the common themes of static sites call their colours, and how wide their text is.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { HostLook } from '../../hosts/host-look.ts';
import { findAll, type SvgElement } from '../../svg/tree.ts';
import { classesOf, named, select, textOf, type HtmlNode } from './tree.ts';

export interface SiteTheme {
  /** In px, in a window of 1,440 px. */
  columnWidth?: number;
  /** Gets the site's folder. */
  look(page: HtmlNode, folder: string): HostLook | Promise<HostLook>;
  /** Rules that make figures dark with the page. */
  darkRules?: string;
  /** Rules that undo the theme's own, and keep sticky parts under its header. */
  rules?: string;
  /** Changes a figure in place, so that the theme's scripts can take it. */
  onFigure?(figure: SvgElement): void;
  /** How to stop it from loading Mermaid. */
  withoutMermaid?: string;
}

const scheme = (ancestor: string, value: string): string => `${ancestor} .inkfence{color-scheme:${value}}`;
const stickyTop = (value: string): string => `:where(body){--inkfence-sticky-top:${value}}`;

const MATERIAL: SiteTheme = {
  columnWidth: 688,
  look: () => ({ accent: 'var(--md-typeset-a-color)', background: 'var(--md-default-bg-color)' }),
  darkRules: scheme('body', 'light') + scheme('[data-md-color-scheme=slate]', 'dark'),
  // Material shrinks a figure to its content, and a picture takes its size from the figure.
  rules: `${stickyTop('2.4rem')}:where(.md-typeset) figure.inkfence{width:auto;text-align:start}.md-typeset .inkfence figcaption{max-width:none;margin-bottom:0}`,
  withoutMermaid: 'Remove it from extra_javascript in mkdocs.yml, and remove the mermaid2 plugin.',
};

/** Instant navigation assigns to the `href` of each element that has one, and stops when an SVG element throws. */
function withXlink(figure: SvgElement): void {
  for (const svg of findAll(figure, ({ name }) => name === 'svg'))
    for (const { attrs } of findAll(svg, (element) => 'href' in element.attrs)) {
      attrs['xlink:href'] = attrs.href!;
      delete attrs.href;
    }
}

const INSTANT_MATERIAL: SiteTheme = { ...MATERIAL, onFigure: withXlink };

const MDBOOK: SiteTheme = {
  columnWidth: 750,
  look: () => ({ accent: 'var(--links)', background: 'var(--bg)' }),
  // Without scripts, the root keeps the class `light` on a dark page.
  darkRules: scheme(':root', 'inherit'),
  rules: stickyTop('var(--menu-bar-height)'),
  withoutMermaid: 'Remove [preprocessor.mermaid] and the two Mermaid files of additional-js from book.toml.',
};

const FURO: SiteTheme = {
  columnWidth: 736,
  look: () => ({ accent: 'var(--color-brand-content)', background: 'var(--color-background-primary)' }),
  darkRules: `@media (prefers-color-scheme:dark){${scheme('body:not([data-theme=light])', 'dark')}}`,
  rules: `@media (max-width:63em){${stickyTop('var(--header-height)')}}`,
  withoutMermaid: 'Remove sphinxcontrib.mermaid from conf.py, and write its directives as code blocks named mermaid.',
};

const DOCSY: SiteTheme = {
  look: () => ({ accent: 'var(--bs-link-color)', background: 'var(--bs-body-bg)' }),
  darkRules: scheme('body', 'light') + scheme('[data-bs-theme=dark]', 'dark'),
  rules: `@media (min-width:768px){${stickyTop('4rem')}}`,
  withoutMermaid: "Override the theme's partial scripts/mermaid.html with an empty file.",
};

const JUST_THE_DOCS_SHEET = /assets\/css\/just-the-docs[\w-]*\.css/;
const sheetsOf = (page: HtmlNode): string[] =>
  named(page, 'link').flatMap(({ properties }) => JUST_THE_DOCS_SHEET.exec(properties.href ?? '') ?? []);

const compiledLooks = new Map<string, Promise<HostLook>>();

/** Just the Docs has no custom properties, so its link colour is read from its style sheet. */
async function compiledLook(path: string): Promise<HostLook> {
  const look: HostLook = { background: 'light-dark(#fff,#27262b)' };
  const { parse } = await import('postcss');
  if (existsSync(path))
    parse(readFileSync(path, 'utf8'), { map: false }).each((rule) => {
      if (rule.type === 'rule' && rule.selector === 'a')
        rule.walkDecls('color', ({ value }) => void (/^[\w#(),.% -]+$/.test(value) && (look.accent = value)));
    });
  return look;
}

const JUST_THE_DOCS: SiteTheme = {
  columnWidth: 736,
  look(page, folder) {
    const path = join(folder, sheetsOf(page)[0]!);
    return compiledLooks.get(path) ?? compiledLooks.set(path, compiledLook(path)).get(path)!;
  },
  withoutMermaid: 'Remove the mermaid key from _config.yml.',
};

const UNKNOWN: SiteTheme = { look: () => ({}) };

export function themeOf(page: HtmlNode): SiteTheme {
  const has = (test: (node: HtmlNode) => boolean): boolean => select(page, test).length > 0;
  if (has((node) => classesOf(node).includes('md-typeset')))
    return has((node) => node.properties.id === '__config' && textOf(node).includes('navigation.instant'))
      ? INSTANT_MATERIAL
      : MATERIAL;
  if (has(({ value, type }) => type === 'comment' && value!.includes('generated using mdBook'))) return MDBOOK;
  if (has(({ properties }) => properties.id === 'furo-main-content')) return FURO;
  if (has((node) => classesOf(node).includes('td-main'))) return DOCSY;
  return sheetsOf(page).length > 0 ? JUST_THE_DOCS : UNKNOWN;
}

export const loadsMermaid = (page: HtmlNode): boolean =>
  named(page, 'script').some(
    ({ properties: { src }, children: [code] }) =>
      /mermaid[^/]*\.m?js|\/mermaid[@/]/.test(src ?? '') || /\bimport\b[^;]*mermaid/.test(code?.value ?? ''),
  );
