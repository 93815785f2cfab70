// Enhancements for readers. It listens on the document and changes no element until a reader clicks, so it needs
// no call after a navigation and cannot upset hydration.
import { enhanceCharts } from './charts.ts';
import { openViewer } from './viewer.ts';
import { ZOOM_CSS } from './zoom-css.ts';

const INSTALLED = Symbol.for('inkfence');

if (typeof document !== 'undefined' && !(INSTALLED in document) && 'adoptedStyleSheets' in document) {
  Object.assign(document, { [INSTALLED]: true });
  // A constructed sheet needs no allowance in a content security policy.
  const [sheet, charts] = [new CSSStyleSheet(), new CSSStyleSheet()];
  sheet.replaceSync(ZOOM_CSS);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet, charts];
  enhanceCharts(charts);
  document.addEventListener('click', ({ target }) => {
    const picture = (target as Element).closest?.('.inkfence-zoom')?.parentElement?.querySelector('svg');
    if (picture) openViewer(picture);
  });
}
