import { expect, it } from 'vitest';
import { drawerFor, EXPORTED, exportScene } from '../support/whiteboard.js';

it.each(Object.entries(EXPORTED))('exports %s with bound labels and arrows', async (lang, source) => {
  const { text } = exportScene(lang, source);
  const { elements } = JSON.parse(text);
  const byId = new Map(elements.map((element) => [element.id, element]));
  for (const { id, type, containerId, startBinding, endBinding } of elements) {
    const owners =
      type === 'arrow' ? [startBinding.elementId, endBinding.elementId] : type === 'text' ? [containerId] : [];
    for (const owner of owners) expect(byId.get(owner).boundElements).toContainEqual({ id, type });
  }
  const { diagram, diagnostics } = await drawerFor('excalidraw')(text);
  expect(diagnostics).toEqual([]);
  expect(diagram.description.replace(/\d\. /g, '')).toContain('Order to Paid?; Paid? to Ship: yes');
});

it('keeps shapes, colours and dashes', () => {
  const { elements } = JSON.parse(exportScene('mermaid', `${EXPORTED.mermaid} --- d((End))\n style a fill:#036`).text);
  const shapes = elements.filter(({ type }) => type !== 'text');
  expect(shapes.map(({ type }) => type).join(' ')).toBe(
    'rectangle rectangle diamond rectangle ellipse arrow arrow arrow',
  );
  expect(shapes[1].backgroundColor).toBe('#003366');
  expect(elements.find(({ text }) => text === 'Order').strokeColor).toBe('#ffffff');
  expect(shapes.slice(5).map(({ strokeStyle, endArrowhead }) => `${strokeStyle} ${endArrowhead}`)).toEqual([
    'solid arrow',
    'dashed arrow',
    'solid null',
  ]);
});

it('does not take the label of an edge’s end for a step’s number', () => {
  const { elements } = JSON.parse(exportScene('dot', 'digraph { a -> b [label=owns taillabel=1] }').text);
  const { text } = elements.find((one) => one.text?.includes('owns'));
  expect(text.split('\n').toSorted()).toEqual(['1', 'owns']);
});

it('refuses a diagram that has no boxes and arrows', () => {
  const { status, stderr } = exportScene('mermaid', 'pie\n "Tea": 3');
  expect(status).toBe(2);
  expect(stderr).toContain('boxes and arrows');
});
