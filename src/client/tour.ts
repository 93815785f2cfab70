// A tour works by hover and focus alone. This adds previous and next, and scrolls a large picture to what is lit.
const CURRENT = 'inkfence-current';

function makeCurrent(item: Element | undefined, guide: Element): void {
  guide.querySelector(`.${CURRENT}`)?.classList.remove(CURRENT);
  item?.classList.add(CURRENT);
}

function showLitParts(item: Element): void {
  const step = /item-(\d+)/.exec(item.className)![1];
  const box = item.closest('.inkfence-guide')!.querySelector('.inkfence-scroll');
  const lit = [...(box?.querySelectorAll(`.inkfence-at-${step}`) ?? [])].map((part) => part.getBoundingClientRect());
  const first = lit.find(({ width, height }) => width + height > 0);
  if (!first) return;
  const frame = box!.getBoundingClientRect();
  const middle = ({ x, y, width, height }: DOMRect): number[] => [x + width / 2, y + height / 2];
  const [left, top] = middle(first).map((at, i) => at - middle(frame)[i]!);
  box!.scrollBy({ left, top });
}

export function walk(button: HTMLElement): void {
  const guide = button.closest('.inkfence-guide')!;
  const items = [...guide.querySelectorAll('.inkfence-item')];
  const at = items.findIndex((item) => item.matches(`.${CURRENT}`));
  const item = button.matches('.inkfence-next') ? items[at + 1] : items[at < 0 ? items.length - 1 : at - 1];
  makeCurrent(item, guide);
  item?.scrollIntoView({ block: 'nearest' });
  if (item) showLitParts(item);
}

export function enhanceTours(): void {
  for (const type of ['focusin', 'pointerover']) {
    document.addEventListener(type, ({ target }) => {
      const item = (target as Element).closest?.('.inkfence-item');
      if (!item) return;
      if (type === 'focusin') makeCurrent(item, item.closest('.inkfence-guide')!);
      showLitParts(item);
    });
  }
  // A click elsewhere leaves the tour.
  document.addEventListener('click', ({ target }) => {
    for (const guide of document.querySelectorAll('.inkfence-guide'))
      if (!guide.contains(target as Node)) makeCurrent(undefined, guide);
  });
}
