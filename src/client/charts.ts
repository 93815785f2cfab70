// Drill-downs work by `:target` alone. This keeps the page from jumping, lets each drill-down of a page stay where it
// is, and covers hosts that change the address by script, which `:target` does not follow.
import { addSheet } from './install.ts';
import { chartOf } from './picture.ts';

/** The ids of the open charts at each address, so that Back restores them. */
const visited = new Map<string, string[]>();

export function enhanceCharts(): void {
  const sheet = addSheet();
  let open: string[] = [];
  const figureOf = (id: string): unknown => document.getElementById(id)?.parentElement;
  const follow = (): void => {
    const [address, id] = [location.pathname + location.hash, location.hash.slice(1)];
    open = visited.get(address) ?? [...open.filter((other) => figureOf(other) && figureOf(other) !== figureOf(id)), id];
    visited.set(address, open);
    const rules = open.map((one) => {
      const chart = `.inkfence-chart[id=${CSS.escape(one || '-')}]`;
      return `.inkfence:has(${chart}) .inkfence-chart{display:none!important}.inkfence:has(${chart}) ${chart}{display:block!important}`;
    });
    sheet.replaceSync(`@media screen{${rules.join('')}}`);
  };
  follow();
  addEventListener('hashchange', follow);
  // From the viewer, which opens a chart in place of the current address.
  addEventListener('inkfence-open', (event) => {
    const { id } = (event as CustomEvent<Element>).detail;
    visited.delete(`${location.pathname}#${id}`);
    history.replaceState(history.state, '', `#${id}`);
    follow();
  });
  (window as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', follow);
  document.addEventListener(
    'click',
    ({ target }) => {
      const chart = chartOf((target as Element).closest?.('a'));
      if (!chart) return;
      visited.delete(`${location.pathname}#${chart.id}`);
      // A browser scrolls a target to its margin, so the margin is set to where the figure is now.
      const padding = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
      const { top } = chart.parentElement!.getBoundingClientRect();
      chart.style.scrollMarginTop = top > 96 ? `${top - padding}px` : '';
    },
    true,
  );
}
