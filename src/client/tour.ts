// A tour works by hover and focus alone. This adds previous and next, and brings each step's parts into view.
import { all, boxOf, hasMoved, hear, on, one } from './dom.ts';
import { frameStep } from './tour-frame.ts';

const CURRENT = 'inkfence-current';

/** The item that was chosen, which comes back when the pointer leaves another. */
let chosen: Element | null | undefined;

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
  scrollBy({ top: start - scrollY, behavior: 'instant' });
  return false;
}

/** `bar` is given where its buttons were used, and the item may then be out of view. */
function show(guide: Element, wanted: Element | null | undefined, bar?: Element): void {
  const items = itemsOf(guide);
  const step = items.indexOf(wanted!);
  const item = items[step];
  guide.classList.add('inkfence-led');
  for (const other of items) other.classList.toggle(CURRENT, other === item);
  for (const count of all(guide, '.inkfence-count')) count.textContent = `${step + 1 || '–'} / ${items.length}`;
  for (const card of all(guide, '.inkfence-step')) {
    card.innerHTML = item && bar ? item.innerHTML : '';
    delete card.dataset.place;
  }
  const card = bar && one(bar, '.inkfence-step')!;
  if (card && item && (bar.closest('dialog') || !reveal(item, bar))) {
    card.dataset.place = 'below';
    if (boxOf(card).bottom > innerHeight) card.dataset.place = 'above';
  }
  frameStep(guide, step, card?.dataset.place === 'above' ? boxOf(card).top : innerHeight);
}

export function walk(button: HTMLElement): void {
  const guide = guideOf(button)!;
  const items = itemsOf(guide);
  const at = items.indexOf(chosen!);
  chosen = button.matches('.inkfence-next') ? items[at + 1] : items[(at < 0 ? items.length : at) - 1];
  show(guide, chosen, button.parentElement!);
}

export function enhanceTours(): void {
  let pointed: Element | null = null;
  on('pointermove', (target, event) => {
    const item = target.closest('.inkfence-item');
    if (!hasMoved(event) || item === pointed) return;
    show(guideOf((item ?? pointed)!)!, item ?? chosen);
    pointed = item;
  });
  for (const type of ['focusin', 'click'] as const) {
    on(type, (target) => {
      const [item, guide] = [target.closest('.inkfence-item'), chosen && guideOf(chosen)];
      // A click or the focus elsewhere leaves the tour, and so does asking for the whole diagram.
      if (guide && (!guide.contains(target) || target.matches('.inkfence-whole input'))) show(guide, (chosen = null));
      if (item) show(guideOf(item)!, (chosen = item));
    });
  }
  hear<Element>('viewer', (holder) => {
    const bar = one(holder, '.inkfence-steps');
    if (bar) show(guideOf(bar)!, chosen, bar);
  });
}
