const STEP = 1.3;
const PAN = 80;
const MAX_SCALE = 8;
const DRAG_THRESHOLD = 4;

/** The first opaque background at or above an element. */
function pageColor(element: Element | null): string {
  if (!element) return 'Canvas';
  const color = getComputedStyle(element).backgroundColor;
  return /^rgba|\//.test(color) ? pageColor(element.parentElement) : color;
}

/** A copy with ids of its own, so that none occurs twice while the viewer is open. */
function copyOf(picture: SVGSVGElement): SVGSVGElement {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  for (const element of copy.querySelectorAll('*')) {
    for (const attribute of element.attributes) {
      const isReference = attribute.name === 'href' && element.localName !== 'a' && attribute.value[0] === '#';
      if (attribute.name === 'id' || isReference) attribute.value += 'z';
      else attribute.value = attribute.value.replace(/^(url\(#.*)\)$/, '$1z)');
    }
  }
  return copy;
}

/** Shows a picture full screen, with zoom and pan by mouse, touch and keyboard. */
export function openViewer(picture: SVGSVGElement): void {
  const dialog = document.createElement('dialog');
  const bar = document.createElement('div');
  const copy = copyOf(picture);
  const [width, height] = [picture.width.baseVal.value, picture.height.baseVal.value];
  const pointers = new Map<number, PointerEvent>();
  let [x, y, scale, dragged] = [0, 0, 1, 0];

  const fittingScale = (): number =>
    Math.min(2, (dialog.clientWidth - 32) / width, (dialog.clientHeight - 32) / height);
  const pan = (dx: number, dy: number): void => {
    // Some of the picture always stays in view.
    x = Math.min(dialog.clientWidth - PAN, Math.max(PAN - width * scale, x + dx));
    y = Math.min(dialog.clientHeight - PAN, Math.max(PAN - height * scale, y + dy));
    Object.assign(copy.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width * scale}px`,
      height: `${height * scale}px`,
    });
  };
  const zoom = (factor: number, atX = dialog.clientWidth / 2, atY = dialog.clientHeight / 2): void => {
    const change = Math.min(MAX_SCALE, Math.max(fittingScale() / 2, scale * factor)) / scale;
    scale *= change;
    pan((x - atX) * (change - 1), (y - atY) * (change - 1));
  };
  const fit = (): void => {
    scale = fittingScale();
    pan((dialog.clientWidth - width * scale) / 2 - x, (dialog.clientHeight - height * scale) / 2 - y);
  };
  const keys: Record<string, () => void> = {
    '+': () => zoom(STEP),
    '=': () => zoom(STEP),
    '-': () => zoom(1 / STEP),
    0: fit,
    ArrowLeft: () => pan(PAN, 0),
    ArrowRight: () => pan(-PAN, 0),
    ArrowUp: () => pan(0, PAN),
    ArrowDown: () => pan(0, -PAN),
  };

  const controls = [
    ['+', 'Zoom in', keys['+']],
    ['\u2212', 'Zoom out', keys['-']],
    ['\u21ba', 'Fit to screen', fit],
    ['\u00d7', 'Close', () => dialog.close()],
  ] as const;
  for (const [textContent, title, onclick] of controls) {
    bar.append(Object.assign(document.createElement('button'), { textContent, title, ariaLabel: title, onclick }));
  }

  dialog.onkeydown = (event) => {
    const action = !event.ctrlKey && !event.metaKey && !event.altKey && keys[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  };
  dialog.onwheel = (event) => {
    event.preventDefault();
    // A pinch on a trackpad comes as small steps with Ctrl; Firefox may count in lines.
    const rate = event.deltaMode ? 20 : event.ctrlKey ? 100 : 400;
    zoom(Math.exp(-event.deltaY / rate), event.x, event.y);
  };
  dialog.onpointerdown = (event) => {
    dragged = 0;
    pointers.set(event.pointerId, event);
  };
  dialog.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || !event.buttons) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    pointers.set(event.pointerId, event);
    dragged += Math.hypot(event.x - last.x, event.y - last.y);
    pan((event.x - last.x) / pointers.size, (event.y - last.y) / pointers.size);
    if (!other) return;
    const spread = (to: PointerEvent): number => Math.hypot(to.x - other.x, to.y - other.y) || 1;
    zoom(spread(event) / spread(last), (event.x + other.x) / 2, (event.y + other.y) / 2);
  };
  dialog.onpointerup = dialog.onpointercancel = (event) => pointers.delete(event.pointerId);
  dialog.ondragstart = () => false;
  dialog.onclick = (event) => {
    if (!(event.target as Element).closest('a')) return;
    if (dragged > DRAG_THRESHOLD && event.detail) event.preventDefault();
    else dialog.close();
  };
  dialog.onclose = () => dialog.remove();

  // The dialog stands outside the figure, so it is given what the figure inherits.
  const inherited = getComputedStyle(picture);
  for (const name of ['color-scheme', '--inkfence-accent', '--inkfence-font', '--inkfence-background']) {
    dialog.style.setProperty(name, inherited.getPropertyValue(name));
  }
  dialog.style.background = pageColor(picture);
  Object.assign(dialog, { className: 'inkfence', ariaLabel: picture.ariaLabel });
  dialog.append(bar, copy);
  document.body.append(dialog);
  dialog.showModal();
  addEventListener('popstate', () => dialog.close(), { once: true });
  fit();
}
