// The script listens on the document and changes no element until a reader acts, so it needs no call after a
// navigation and cannot upset hydration.
import { on } from './dom.ts';

/** Starts a part of the script once for a document. `actions` are what buttons do, by their class. */
export function install(
  part: string,
  start: () => void,
  actions: Record<string, (button: HTMLElement) => unknown>,
): void {
  const installed = Symbol.for(part);
  if (typeof document === 'undefined' || installed in document || !('adoptedStyleSheets' in document)) return;
  Object.assign(document, { [installed]: true });
  start();
  on('click', (target) => {
    const button = target.closest<HTMLElement>('.inkfence-bar button');
    if (button) actions[button.classList[0]!]?.(button);
  });
}

/** A constructed sheet needs no allowance in a content security policy. */
export function addSheet(): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  return sheet;
}
