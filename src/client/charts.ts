// Drill-downs work by `:target` alone. This keeps the page from jumping, and covers hosts that change the address
// by script, which `:target` does not follow.

export function enhanceCharts(sheet: CSSStyleSheet): void {
  const follow = (): void => {
    const chart = `.inkfence-chart[id=${CSS.escape(location.hash.slice(1) || '-')}]`;
    sheet.replaceSync(
      `@media screen{.inkfence:has(${chart}) .inkfence-chart{display:none!important}.inkfence:has(${chart}) ${chart}{display:block!important}}`,
    );
  };
  follow();
  addEventListener('hashchange', follow);
  (window as { navigation?: EventTarget }).navigation?.addEventListener('currententrychange', follow);
  document.addEventListener(
    'click',
    ({ target }) => {
      const link = (target as Element).closest?.('.inkfence a[href^="#"]');
      const chart = link && document.getElementById(link.getAttribute('href')!.slice(1));
      if (!chart?.matches('.inkfence-chart')) return;
      link!.closest('dialog')?.close();
      // A browser scrolls a target to its margin, so the margin is set to where the figure is now.
      const padding = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
      const { top } = chart.parentElement!.getBoundingClientRect();
      chart.style.scrollMarginTop = top > 96 ? `${top - padding}px` : '';
    },
    true,
  );
}
