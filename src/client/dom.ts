// Short forms of what every part of the script does.
export const all = <Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found[] => [
  ...root.querySelectorAll<Found>(selector),
];

export const one = <Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found | null =>
  root.querySelector<Found>(selector);

export const boxOf = (element: Element): DOMRect => element.getBoundingClientRect();

export const numberIn = (element: Element, property: string): number =>
  Number.parseFloat(getComputedStyle(element).getPropertyValue(property)) || 0;

/** Listens on the document, so that figures which come with a later navigation are served too. */
export function on<Type extends keyof DocumentEventMap>(
  type: Type,
  listener: (target: Element, event: DocumentEventMap[Type]) => unknown,
): void {
  document.addEventListener(type, (event) => event.target instanceof Element && listener(event.target, event), true);
}

/** The box around some elements. */
export function boundsOf(elements: Element[]): DOMRect {
  const boxes = elements.map(boxOf);
  const least = (side: 'x' | 'y' | 'right' | 'bottom', sign = 1): number =>
    sign * Math.min(...boxes.map((box) => sign * box[side]));
  return new DOMRect(least('x'), least('y'), least('right', -1) - least('x'), least('bottom', -1) - least('y'));
}

/** The parts of the script may be in two bundles, so they tell each other by events. */
export const tell = (name: string, detail: unknown, target: EventTarget = window): unknown =>
  target.dispatchEvent(new CustomEvent(`inkfence-${name}`, { detail }));

export const hear = <Detail>(name: string, listener: (detail: Detail) => unknown, target: EventTarget = window): void =>
  target.addEventListener(`inkfence-${name}`, (event) => listener((event as CustomEvent<Detail>).detail));

/** Whether a mouse or a pen really moved. Browsers also send such events when the page scrolls under one at rest. */
export const hasMoved = ({ pointerType, movementX, movementY }: PointerEvent): unknown =>
  pointerType !== 'touch' && (movementX || movementY);
