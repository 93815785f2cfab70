const CONTROL =
  'width:32px;height:32px;margin:0;padding:0;border:1px solid #8886;border-radius:6px;background:Canvas;color:CanvasText;' +
  'font:18px/1 system-ui;cursor:pointer';
const corner = (place: string): string =>
  ['2px 6px', '6px 2px']
    .map((size) => `linear-gradient(currentColor,currentColor) ${place}/${size} no-repeat content-box`)
    .join();

export const ZOOM_CSS =
  '@media screen{.inkfence:has(.inkfence-zoom){position:relative}' +
  `.inkfence button.inkfence-zoom{display:block;position:absolute;top:0;right:0;${CONTROL};box-sizing:border-box;padding:8px;` +
  `background:${['0 0', '100% 0', '0 100%', '100% 100%'].map(corner).join()},Canvas;opacity:.85}}` +
  '@media (hover:hover){.inkfence:not(:hover,:focus-within) button.inkfence-zoom{opacity:0}}' +
  'dialog.inkfence{position:fixed;inset:0;width:100%;height:100%;max-width:none;max-height:none;margin:0;padding:0;border:0;' +
  'overflow:hidden;touch-action:none;cursor:grab;user-select:none;outline:0}' +
  'dialog.inkfence svg{position:absolute;max-width:none;min-width:0!important;margin:0}' +
  'dialog.inkfence div{position:absolute;top:12px;right:12px;z-index:1;display:flex;gap:6px}' +
  `dialog.inkfence button{${CONTROL};width:40px;height:40px}`;
