// The script of `preview --edit`: it gives each diagram of the page an editor.
import type { Choices, Editable, Outline } from '../edit/protocol.ts';
import { create } from './dom.ts';
import { Editor } from './editor.ts';
import { EDITOR_STYLE } from './style.ts';

interface Slot {
  holder: HTMLElement;
  editable: Editable;
  outline: Outline;
}

const choices: Choices = JSON.parse(document.querySelector<HTMLMetaElement>('meta[name=edit]')!.content);
let editors: Editor[] = [];
let slotCount = 0;
let restores: (() => void)[] = [];

/** A save from this page is no conflict for its other diagrams, unless they show the file that was edited. */
function onSave(before: Editable, after: Editable): void {
  for (const { base } of editors)
    for (const [name, hash] of Object.entries(after.hashes))
      if (base.hashes[name] === before.hashes[name] && name !== after.sourceFile) base.hashes[name] = hash;
}

/** Diagrams may have come, gone or moved, so an editor knows its own by the text first. */
function attachAll(): void {
  const slots = [...document.querySelectorAll<HTMLElement>('.diagram[data-edit]')].map((holder): Slot => ({
    holder,
    ...JSON.parse(holder.dataset.edit!),
  }));
  const isSameKind = ({ base }: Editor, { editable }: Slot): boolean =>
    base.lang === editable.lang && base.sourceFile === editable.sourceFile;
  const isInPlace = ({ base }: Editor, { editable }: Slot): boolean => base.index === editable.index;
  const rules = [
    (editor: Editor, slot: Slot) => editor.holds(slot.editable.source) && isInPlace(editor, slot),
    (editor: Editor, slot: Slot) => editor.holds(slot.editable.source),
    (editor: Editor, slot: Slot) =>
      Boolean(editor.base.sourceFile) || (slots.length === slotCount && isInPlace(editor, slot)),
  ];
  const [left, found] = [new Set(editors), new Map<Slot, Editor>()];
  for (const rule of rules)
    for (const editor of left) {
      const slot = slots.find((one) => !found.has(one) && isSameKind(editor, one) && rule(editor, one));
      if (slot && left.delete(editor)) found.set(slot, editor);
    }
  slotCount = slots.length;
  editors = slots.map((slot) => {
    const editor = found.get(slot) ?? new Editor(slot.editable, choices, onSave);
    editor.attach(slot.holder, slot.editable, slot.outline);
    return editor;
  });
  for (const editor of left) {
    if (!editor.isDirty) {
      editor.destroy();
      continue;
    }
    const holder = create('div', { className: 'diagram' }, create('div', { className: 'output' }));
    document.querySelector('main')!.prepend(holder);
    editor.attach(holder);
    editors.push(editor);
  }
  for (const restore of restores) restore();
}

document.head.append(create('style', {}, EDITOR_STYLE));
attachAll();
addEventListener('inkfence-before-redraw', () => (restores = editors.map((editor) => editor.remember())));
addEventListener('inkfence-redraw', attachAll);
addEventListener('keydown', (event) => {
  if (event.key.toLowerCase() !== 's' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void editors.find(({ element }) => element.contains(document.activeElement))?.save();
});
addEventListener('beforeunload', (event) => {
  if (editors.some(({ isDirty }) => isDirty)) event.preventDefault();
});
