import { panZoom } from './pan-zoom.ts';
import { chartOf, pageColor, shownPicture } from './picture.ts';

/** A copy with ids of its own, so that none occurs twice while the viewer is open. */
function copyOf(picture: SVGSVGElement): SVGSVGElement {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  for (const element of [copy, ...copy.querySelectorAll('*')]) {
    for (const attribute of element.attributes) {
      const isReference = attribute.name === 'href' && element.localName !== 'a' && attribute.value[0] === '#';
      if (attribute.name === 'id' || isReference) attribute.value += 'z';
      else attribute.value = attribute.value.replace(/^(url\(#.*)\)$/, '$1z)');
    }
  }
  return copy;
}

const create = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, properties = {}): HTMLElementTagNameMap[Tag] =>
  Object.assign(document.createElement(tag), properties);

let onPopState: ((event: Event) => void) | undefined;

/** Call at once: Chromium runs a window's listeners in the order they came, and ours must run before a router's. */
export const listenForBack = (): void => addEventListener('popstate', (event) => onPopState?.(event), true);

/** Shows a picture full screen. */
export function openViewer(opener: HTMLElement): void {
  const dialog = create('dialog', { className: 'inkfence', tabIndex: -1 });
  const [bar, stage] = [create('div', { className: 'inkfence-bar' }), create('div')];
  const view = panZoom(dialog);
  const names = (opener.dataset.names ?? 'Zoom in|Zoom out|Fit to screen|Close').split('|');
  const buttons = [view.zoomIn, view.zoomOut, view.fit, () => dialog.close()].map((onclick, i) =>
    create('button', {
      type: 'button',
      textContent: '+\u2212\u21ba\u00d7'[i],
      title: names[i],
      ariaLabel: names[i],
      onclick,
    }),
  );
  const address = location.href;
  /** Whether our entry in the history is still to be taken back. */
  let hasEntry = true;

  const show = (picture: SVGSVGElement, stays?: boolean): void => {
    const holder = picture.closest('.inkfence-chart,figure')!;
    const [trail, pause] = ['trail', 'pause'].map((name) =>
      holder.querySelector<HTMLElement>(`.inkfence-${name}:not(dialog *)`),
    );
    const ownPause = pause && Object.assign(pause.cloneNode(), { onchange: () => pause.click() });
    const copy = copyOf(picture);
    bar.replaceChildren(...[trail?.cloneNode(true), ownPause].filter((part) => !!part), ...buttons);
    stage.replaceChildren(copy);
    dialog.ariaLabel = picture.getAttribute('aria-label');
    view.show(copy, stays);
    dialog.focus();
    const [original] = picture.getAnimations({ subtree: true });
    for (const animation of copy.getAnimations({ subtree: true })) animation.currentTime = original?.currentTime ?? 0;
  };
  // From the preview, when the diagram was drawn again.
  dialog.addEventListener('inkfence-show', (event) => show((event as CustomEvent).detail, true));
  dialog.onclick = (event) => {
    const link = (event.target as Element).closest('a');
    const chart = chartOf(link);
    if (!link) return;
    if (view.isDragged() && event.detail) return event.preventDefault();
    if (chart) {
      event.preventDefault();
      dispatchEvent(new CustomEvent('inkfence-open', { detail: chart }));
    }
    const picture = chart && shownPicture(chart);
    if (picture) return show(picture);
    hasEntry = false;
    dialog.close();
  };

  const refit = (): void => view.show();
  addEventListener('resize', refit);
  onPopState = (event) => {
    // A host's router would take this for a navigation, and scroll the page.
    if (location.href === address) event.stopImmediatePropagation();
    [hasEntry, onPopState] = [false, undefined];
    dialog.close();
  };
  dialog.onclose = () => {
    removeEventListener('resize', refit);
    dialog.remove();
    // Where another chart was opened, the entry stays as that chart's.
    if (hasEntry && location.href === address) history.back();
    else onPopState = undefined;
  };

  // Inside the figure, it inherits the page's mode and custom properties.
  dialog.append(bar, stage);
  opener.closest('figure')!.append(dialog);
  dialog.style.background = pageColor(opener.closest('figure')!);
  history.pushState(history.state, '');
  dialog.showModal();
  show(shownPicture(opener)!);
}
