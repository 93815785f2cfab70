// Draws a source, and reads its model.
import { createRenderer } from 'inkfence';
import { expect } from 'vitest';

const renderer = createRenderer({ cache: false });

export const problemsOf = async (lang, source, meta) =>
  (await renderer.render({ lang, source, meta })).diagnostics.map(
    ({ severity, line, message, hint }) => `${severity} ${line} ${message} ${hint}`,
  );

/** Expects no finding. A source that is not text is written as JSON. */
export async function draw(lang, given, meta) {
  const source = typeof given === 'string' ? given : JSON.stringify(given);
  const { diagnostics, diagram, html } = await renderer.render({ lang, source, meta, withLooks: true });
  expect(diagnostics).toEqual([]);
  const { nodes, groups, edges, items = [] } = diagram.model;
  const part = (name) => [...nodes, ...groups, ...items].find(({ id, label }) => id === name || label === name);
  const box = (name) => {
    const { x, y, width, height } = part(name).look?.box ?? part(name).box;
    return { x, y, width, height, right: x + width, bottom: y + height, cx: x + width / 2, cy: y + height / 2 };
  };
  return {
    ...diagram,
    html,
    part,
    box,
    /** Whether the middles of the parts follow each other on `cx` or `cy`. */
    areInOrder: (axis, names) => names.slice(1).every((name, i) => box(name)[axis] > box(names[i])[axis] + 1),
    /** How many values the parts have for one side or middle. */
    countOf: (side, names) => new Set(names.map((name) => Math.round(box(name)[side]))).size,
    labels: nodes.map(({ label }) => label),
    links: edges.map(({ from, to, label }) => `${from} >${label}> ${to}`),
  };
}
