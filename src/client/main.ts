// Enhancements for readers. It listens on the document and changes no element until a reader clicks, so it needs
// no call after a navigation and cannot upset hydration.
import { enhanceCharts } from './charts.ts';
import { copySource, download } from './downloads.ts';
import { CLIENT_CSS } from './styles.ts';
import { enhanceTours, walk } from './tour.ts';
import { listenForBack, openViewer } from './viewer.ts';

const INSTALLED = Symbol.for('inkfence');
const ACTIONS = {
  'inkfence-zoom': openViewer,
  'inkfence-download': download,
  'inkfence-copy': copySource,
  'inkfence-previous': walk,
  'inkfence-next': walk,
};

if (typeof document !== 'undefined' && !(INSTALLED in document) && 'adoptedStyleSheets' in document) {
  Object.assign(document, { [INSTALLED]: true });
  // A constructed sheet needs no allowance in a content security policy.
  const [sheet, charts] = [new CSSStyleSheet(), new CSSStyleSheet()];
  sheet.replaceSync(CLIENT_CSS);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet, charts];
  enhanceCharts(charts);
  listenForBack();
  enhanceTours();
  document.addEventListener('click', ({ target }) => {
    const button = (target as Element).closest?.<HTMLElement>('.inkfence-bar button');
    void ACTIONS[button?.classList[0] as keyof typeof ACTIONS]?.(button!);
  });
}
