// These functions run in the browser, so each must stand by itself.
import type { Box } from '../svg/geometry.ts';

export interface Tile {
  /** In ms. */
  time: number;
  /** The part of the frame to show. */
  area: Box;
  /** Where it goes on the sheet. */
  x: number;
  y: number;
}

/** For each time, the area that differs from the time before, or `null`. The first is the whole frame. */
export function changedAreas(times: number[], margin: number): (Box | null)[] {
  const stage = document.querySelector<HTMLElement>('.inkfence')!;
  const [width, height] = [stage.offsetWidth, stage.offsetHeight];
  const tracks = document.getAnimations().map((animation) => {
    const effect = animation.effect as KeyframeEffect;
    animation.pause();
    const properties = [...new Set(effect.getKeyframes().flatMap(Object.keys))];
    // How far other properties reach, such as an author's shadow, cannot be known.
    const isBounded = properties.every((name) =>
      /^(opacity|visibility|strokeDashoffset|offset|computedOffset|easing|composite)$/.test(name),
    );
    const box = isBounded ? effect.target!.getBoundingClientRect() : new DOMRect(0, 0, width, height);
    return { animation, properties, box, style: getComputedStyle(effect.target!, effect.pseudoElement), last: '' };
  });
  return times.map((time, i) => {
    for (const { animation } of tracks) animation.currentTime = time;
    const boxes = tracks.flatMap((track) => {
      const before = track.last;
      track.last = track.properties.map((name) => track.style[name as never]).join();
      return track.last === before ? [] : [track.box];
    });
    if (i === 0) return { x: 0, y: 0, width, height };
    if (boxes.length === 0) return null;
    const x = Math.max(0, Math.floor(Math.min(...boxes.map((box) => box.left)) - margin));
    const y = Math.max(0, Math.floor(Math.min(...boxes.map((box) => box.top)) - margin));
    const right = Math.min(width, Math.ceil(Math.max(...boxes.map((box) => box.right)) + margin));
    const bottom = Math.min(height, Math.ceil(Math.max(...boxes.map((box) => box.bottom)) + margin));
    return right > x && bottom > y ? { x, y, width: right - x, height: bottom - y } : null;
  });
}

/** Covers the page with copies of the stage, each sought to its own time and cut to its own area. */
export function layOutSheet(tiles: Tile[]): void {
  const stage = document.querySelector<HTMLElement>('.inkfence')!;
  while (stage.nextSibling) stage.nextSibling.remove();
  const copies = tiles.map(({ area, x, y }) => {
    const window = document.createElement('div');
    window.style.cssText = `position:absolute;overflow:hidden;left:${x}px;top:${y}px;width:${area.width}px;height:${area.height}px`;
    const copy = window.appendChild(stage.cloneNode(true) as HTMLElement);
    Object.assign(copy.style, { left: `${-area.x}px`, top: `${-area.y}px` });
    document.body.append(window);
    return copy;
  });
  // The first stays, as the copies refer to its ids.
  stage.style.left = '-100000px';
  for (const animation of stage.getAnimations({ subtree: true })) animation.cancel();
  const sought = copies.flatMap((copy, i) =>
    copy.getAnimations({ subtree: true }).map((animation) => {
      animation.pause();
      animation.currentTime = tiles[i]!.time;
      return animation;
    }),
  );
  // As plain styles they need no compositor layers, which are slow and round colours differently.
  const plain = sought.filter(({ effect }) => !(effect as KeyframeEffect).pseudoElement);
  for (const animation of plain) animation.commitStyles();
  for (const animation of plain) animation.cancel();
}
