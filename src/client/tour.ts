// A tour works by hover and focus alone. This adds previous and next, and brings each step's parts into view.
import { all, boxOf, on, one } from './dom.ts';
import { frameStep, resetFrame } from './tour-frame.ts';

const CURRENT = 'inkfence-current';

/** The item that was chosen, which comes back when the pointer leaves another. */
const chosen = new WeakMap<Element, Element | null | undefined>();

const guideOf = (element: Element): Element | null => element.closest('.inkfence-guide');
const itemsOf = (guide: Element): Element[] => all(guide, '.inkfence-item');

/** Scrolls the page to an item, unless that would move the buttons. Says whether the item is then in view. */
function reveal(item: Element, bar: Element): boolean {
  const [before, own, figure] = [boxOf(bar), boxOf(item), boxOf(bar.closest('figure')!)];
  const isBeside = own.left >= figure.right || own.right <= figure.left;
  const top = Math.min(own.top - (isBeside ? figure.top : figure.bottom), Math.max(0, own.bottom + 4 - innerHeight));
  const start = scrollY;
  scrollBy({ top, behavior: 'instant' });
  if (Math.abs(boxOf(bar).top - before.top) < 1) return boxOf(item).bottom <= innerHeight;
  scrollTo({ top: start, behavior: 'instant' });
  return false;
}

/** `bar` is given where its buttons were used, and the item may then be out of view. */
function show(guide: Element, item: Element | null | undefined, bar?: Element): void {
  const items = itemsOf(guide);
  const step = items.indexOf(item!);
  guide.classList.add('inkfence-led');
  for (const other of items) other.classList.toggle(CURRENT, other === item);
  for (const count of all(guide, '.inkfence-count')) count.textContent = `${step + 1 || '–'} / ${items.length}`;
  for (const card of all(guide, '.inkfence-step')) {
    card.innerHTML = item && bar ? item.innerHTML : '';
    for (const named of all(card, '[id]')) named.removeAttribute('id');
    delete card.dataset.place;
  }
  const card = bar && one(bar, '.inkfence-step')!;
  const isInViewer = bar?.closest('dialog');
  if (card && item && (isInViewer || !reveal(item, bar))) {
    card.dataset.place = 'below';
    if (isInViewer || boxOf(card).bottom > innerHeight) card.dataset.place = 'above';
  }
  if (item) frameStep(guide, step, card?.dataset.place === 'above' ? boxOf(card).top : innerHeight);
  else resetFrame(guide);
}

function choose(guide: Element, item?: Element | null, bar?: Element): void {
  chosen.set(guide, item);
  show(guide, item, bar);
}

export function walk(button: HTMLElement): void {
  const guide = guideOf(button)!;
  const items = itemsOf(guide);
  const at = items.indexOf(chosen.get(guide)!);
  const item = button.matches('.inkfence-next') ? items[at + 1] : items[(at < 0 ? items.length : at) - 1];
  choose(guide, item, button.parentElement!);
}

export function enhanceTours(): void {
  let pointed: Element | null = null;
  // Not `pointerover`, which also comes when the page scrolls under a mouse at rest.
  on('pointermove', (target, { pointerType, movementX, movementY }) => {
    const [item, before] = [target.closest('.inkfence-item'), pointed];
    if (pointerType === 'touch' || !(movementX || movementY) || item === before) return;
    pointed = item;
    const guide = guideOf((item ?? before)!)!;
    if (item || chosen.get(guide)) show(guide, item ?? chosen.get(guide));
    else choose(guide);
  });
  for (const type of ['focusin', 'click'] as const) {
    on(type, (target) => {
      const item = target.closest('.inkfence-item');
      // A click or the focus elsewhere leaves the tour, and so does asking for the whole diagram.
      for (const guide of all(document, '.inkfence-led'))
        if (!guide.contains(target) || target.matches('.inkfence-whole input')) choose(guide);
      if (item) choose(guideOf(item)!, item);
    });
  }
  addEventListener('inkfence-viewer', (event) => {
    const bar = one((event as CustomEvent<Element>).detail, '.inkfence-steps');
    if (bar) show(guideOf(bar)!, chosen.get(guideOf(bar)!), bar);
  });
}
