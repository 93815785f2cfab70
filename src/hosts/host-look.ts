import type { Settings } from '../api.ts';
import type { PageHooks } from './hooks.ts';

/** CSS values from a host's theme. */
export interface HostLook {
  /** Without it, labels take the font of the text around them. */
  font?: string;
  accent?: string;
  background?: string;
}

/** `font-family: var(--inkfence-font)` is invalid when that is empty, and so inherits. */
const INHERITED_FONT = 'var(--inkfence-none,)';

/** Gives figures the host's look, unless the site chose a theme. With no specificity, so that its own `:root` rule wins. */
export function lookHooks(
  look: HostLook | undefined,
  { theme }: Settings,
  holder: ':root' | 'body' = ':root',
): PageHooks {
  if (!look || theme !== 'default') return {};
  const values = Object.entries({ font: INHERITED_FONT, ...look });
  if (holder === ':root') {
    const declarations = values.map(([name, value]) => `--inkfence-${name}:${value}`);
    return { transformStylesheet: (css) => `:where(:root){${declarations.join(';')}}${css}` };
  }
  // A value on the body would hide the site's own on the root, so that is passed down under another name.
  const passed = values.map(([name]) => `--_site-${name}:var(--inkfence-${name})`);
  const own = values.map(([name, value]) => `--inkfence-${name}:var(--_site-${name},${value})`);
  return { transformStylesheet: (css) => `:root{${passed.join(';')}}:where(body){${own.join(';')}}${css}` };
}
