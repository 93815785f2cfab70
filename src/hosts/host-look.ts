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
export function lookHooks(look: HostLook | undefined, { theme }: Settings): PageHooks {
  if (!look || theme !== 'default') return {};
  const values = Object.entries({ font: INHERITED_FONT, ...look }).map(
    ([name, value]) => `--inkfence-${name}:${value}`,
  );
  return { transformStylesheet: (css) => `:where(:root){${values.join(';')}}${css}` };
}
