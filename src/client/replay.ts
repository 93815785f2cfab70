// An animation that ends waits until it is in view, and can be played again.
import { all, on, one } from './dom.ts';

/** A finished animation is no longer listed, so each figure's are kept. */
const played = new WeakMap<Element, Animation[]>();

function rewind(frame: Element, rate: number): void {
  for (const animation of played.get(frame) ?? []) Object.assign(animation, { playbackRate: rate, currentTime: 0 });
  // Setting its address again restarts a GIF.
  for (const image of all<HTMLImageElement>(frame, 'img')) image.src += '';
}

export function replay(button: HTMLElement): void {
  const frame = button.closest('.inkfence-frame')!;
  one(frame, '.inkfence-pause:checked')?.click();
  rewind(frame, 1);
}

export function enhanceReplays(): void {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        rewind(target, Number(isIntersecting));
        if (isIntersecting) observer.unobserve(target);
      }
    },
    { rootMargin: '0px 0px -25%' },
  );
  const watch = (part: Element): void => {
    const frame = part.closest('.inkfence-frame:has(.inkfence-replay)');
    if (!frame || played.get(frame)?.includes(part.getAnimations()[0]!)) return;
    played.set(
      frame,
      all(frame, 'svg *').flatMap((moving) => moving.getAnimations()),
    );
    observer.observe(frame);
  };
  all(document, '.inkfence-replay').forEach(watch);
  on('animationstart', (part) => part.matches('svg *') && watch(part));
}
