// The CSS that ties a figure to the list after it. A host puts both in an `inkfence-guide`: see hosts/tour.ts.
import { DIMMED } from '../contract/tour.ts';
import type { Picture } from '../finish/finish.ts';
import { contentName } from '../finish/rules.ts';

const ACTIVE = ':is(:hover,:focus-within,.inkfence-current)';
/** Under the fixed header of each host that we know. */
const TOP =
  'var(--inkfence-sticky-top,calc(var(--sl-nav-height,var(--ifm-navbar-height,var(--vp-nav-height,' +
  'var(--nextra-navbar-height,var(--fd-nav-height,0px))))) + var(--sl-mobile-toc-height,0px)))';
const ACCENT = 'var(--inkfence-accent,#6a70e0)';

const SHARED =
  '@media screen{.inkfence-guide .inkfence-numbers{display:none}' +
  `.inkfence-guide figure.inkfence{position:sticky;top:${TOP};z-index:1;margin-bottom:0;padding:.5em 0 1em}` +
  '.inkfence-guide .inkfence .inkfence-scroll{max-height:55vh;overflow:auto}' +
  '.inkfence-guide .inkfence .inkfence-bar :is(.inkfence-previous,.inkfence-next){min-width:36px;font-size:20px;line-height:1}' +
  `.inkfence-item{padding:.15em .5em;border-radius:6px;outline-offset:-2px;outline-color:${ACCENT};scroll-margin-top:calc(55vh + ${TOP} + 5em)}` +
  `.inkfence-item${ACTIVE}{background:color-mix(in srgb,${ACCENT} 14%,#0000)}` +
  `.inkfence-guide:has(.inkfence-item${ACTIVE}){--_dim:${DIMMED}}` +
  `.inkfence-guide:has(.inkfence-item${ACTIVE}) svg *{animation:none!important}}`;

/** The pointer wins over the focus. */
const stepRule = (step: number): string =>
  `@media screen{.inkfence-guide:has(.inkfence-item-${step}:hover),` +
  `.inkfence-guide:not(:has(.inkfence-item:hover)):has(.inkfence-item-${step}${ACTIVE}){--_${step}:1}}`;

/** A picture up to this wide leaves room for the list beside it. */
const MAX_BESIDE = 340;

/** Gives a class for the figure, and the rules. */
export function tourStyles(steps: number, picture: Picture): [name: string, rules: string[]] {
  const { backgrounds, width, height, minWidth, narrow } = picture;
  const name = contentName(`tour ${width} ${height} ${minWidth} ${backgrounds.light} ${backgrounds.dark}`);
  // A tall picture shrinks to leave the list room, but no further than its text allows.
  const fitHeight = (selector: string, one: Picture): string =>
    `.inkfence.${name} .inkfence-scroll ${selector}{max-height:max(53vh,${Math.ceil((one.height * one.minWidth) / one.width)}px)}`;
  const beside =
    `@media screen and (min-width:700px){.inkfence-guide:has(.${name}){display:grid;grid-template-columns:${width}px 1fr;` +
    `gap:1.5em;align-items:start}.inkfence-guide .inkfence.${name} .inkfence-scroll,` +
    `.inkfence-guide .inkfence.${name} .inkfence-scroll svg{max-height:85vh}.inkfence-guide:has(.${name}) .inkfence-item{scroll-margin-top:6em}}`;
  const own =
    `@media screen{.inkfence.${name}{background:var(--inkfence-background,light-dark(${backgrounds.light},${backgrounds.dark}))}` +
    `${fitHeight('svg', picture)}${narrow ? fitHeight('.inkfence-narrow', narrow) : ''}}`;
  const isBeside = width <= MAX_BESIDE && height > width;
  return [
    name,
    [SHARED, own + (isBeside ? beside : ''), ...Array.from({ length: steps }, (_, step) => stepRule(step))],
  ];
}
