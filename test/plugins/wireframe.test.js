import { describe, expect, it } from 'vitest';
import { draw as drawAny, problemsOf } from '../support/model.js';
import { fence, toHtml } from '../support/pages.js';

const draw = (source) => drawAny('wireframe', source, 'look=clean');

it('draws controls', async () => {
  const { model } = await draw('input "Town"; select "Country"; checkbox "Keep" checked; image "Map"; button "Go"');
  expect(model.nodes.map(({ style, look }) => `${style.shape} ${look.lines}`)).toEqual([
    'input Town',
    'select Country',
    'checkbox Keep',
    'image Map',
    'button Go',
  ]);
});

it('gives spare room to what grows, and aligns text in it', async () => {
  const { box, svg } = await draw(
    'box "Top" 500x40\nrow { input "Find" grow; button "Go" }\ntext "Total" align=end weight=bold',
  );
  expect(box('Go').right).toBeCloseTo(box('Top').right, 0);
  expect(box('Find').width).toBeGreaterThan(350);
  expect(box('Total').x).toBeGreaterThan(400);
  expect(svg).toMatch(/font-weight="(bold|700)"/);
});

it('wraps a row of screens for a phone, and never the inside of one', async () => {
  const screens = ['A', 'B', 'C'].map((name) => `box "${name}" 220x200 { button "Next" }`).join('; ');
  expect(await toHtml(fence('wireframe', `row { ${screens} }`))).toMatch(/class="[^"]*inkfence-narrow/);
  expect(await toHtml(fence('wireframe', `box { row { ${screens} } }`))).not.toMatch(/class="[^"]*inkfence-narrow/);
});

describe('JSON commands', () => {
  it('stand where they say', async () => {
    const { box, links, model } = await draw({
      commands: [
        { type: 'rect', id: 'door', x: 10, y: 20, width: 100, height: 40 },
        {
          type: 'group',
          id: 'hall',
          x: 200,
          commands: [{ type: 'circle', id: 'lamp', x: 50, y: 40, radius: 25, fillStyle: 'dots' }],
        },
        { type: 'connector', from: 'door', to: 'hall', label: 'in' },
        { type: 'text', x: 60, y: 100, content: 'Plan', textAlign: 'center', color: 'red' },
        { type: 'arrow', x1: 0, y1: 150, x2: 90, y2: 150, opacity: 0.8 },
        {
          type: 'freehand',
          points: [
            [150, 150],
            [170, 130],
            [190, 150],
          ],
        },
      ],
    });
    expect(
      [box('lamp').cx - box('door').cx, box('lamp').cy - box('door').cy, box('lamp').width].map(Math.round),
    ).toEqual([190, 0, 50]);
    expect(Math.abs(box('Plan').cx - box('door').cx)).toBeLessThan(2);
    expect([links, model.nodes.length]).toEqual([['door >in> hall'], 5]);
  });

  it.each([
    ['{ "type": "rect", "x": 0, "y": 0, "width": 9 }', /^error 2 commands\[1\].height is missing/],
    ['{ "type": "connector", "from": "dot", "to": "dott" }', /^error 2 .*"dot"/],
    ['{ "type": "square" }', /^error 2 commands\[1\].type/],
    ['{ "type": "text", "x": 50, "y": 50, "content": "a", "colour": "red" }', /^warning 2 .*"color"/],
  ])('say what is wrong in %s', async (command, expected) => {
    const source = `{ "commands": [{ "type": "circle", "id": "dot", "x": 0, "y": 0, "radius": 9 },\n${command}] }`;
    expect(await problemsOf('wireframe', source)).toEqual([expect.stringMatching(expected)]);
  });
});
