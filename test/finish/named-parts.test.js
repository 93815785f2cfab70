import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { litLabels } from '../support/figure.js';
import { fence, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const OTHERS = ['Warehouse', 'Accounting', 'Notifications', 'Analytics'];
const body = (arrow) =>
  [
    `C${arrow}Proxy: fetch`,
    'alt miss',
    `Proxy${arrow}Origin: fetch`,
    `Origin${arrow}Proxy: stored`,
    'else hit',
    `Proxy${arrow}C: cached`,
    'end',
    `C${arrow}Proxy: thanks`,
    ...OTHERS.map((name) => `Origin${arrow}${name}: tell`),
  ].join('\n');
const SEQUENCES = {
  mermaid: (more) => `sequenceDiagram\n${more}\nparticipant C as The client\n${body('->>')}`,
  plantuml: (more) => `@startuml\n${more}\nparticipant "The client" as C\n${body(' -> ')}\n@enduml`,
};

/** Gives a function from a step's index to the lit labels, and to the labels that lie in its targets. */
async function tour(lang, source, steps, screen) {
  const list = steps.map((words, i) => `${i + 1}. ${words}\n`).join('');
  const html = await toHtml(`${fence(`${lang} tour`, source)}\n${list}`, { client: false });
  const page = await open(`<style>svg *{transition:none!important}</style>${html}`, screen);
  return async (step) => {
    await page.focus(`.inkfence-item-${step}`);
    const tinted = await page.$$eval(`rect.inkfence-at-${step}`, (targets) =>
      targets.flatMap((target) => {
        if (getComputedStyle(target).fill !== 'none') return [];
        const [tint, box] = [getComputedStyle(target.previousElementSibling), target.getBoundingClientRect()];
        if (tint.opacity !== '1' || tint.fill === 'none' || tint.fillOpacity > 0.2 || box.width === 0) return [];
        return [...target.ownerSVGElement.querySelectorAll('text:not(.inkfence-numbers *,.inkfence-names *)')]
          .filter((text) => {
            const { x, y, width, height } = text.getBoundingClientRect();
            return y + height / 2 > box.top && y + height / 2 < box.bottom && x + width > box.left && x < box.right;
          })
          .map((text) => text.textContent);
      }),
    );
    return { lit: await litLabels(page), tinted, page };
  };
}

const messagesIn = (labels) => labels.flatMap((text) => /fetch|stored|cached|thanks|tell/.exec(text) ?? []);

describe.each(Object.keys(SEQUENCES))('in a sequence of %s', (lang) => {
  it.each([1000, 390])('at %i px, a step names one of two equal messages, an edge or a branch', async (width) => {
    const steps = [
      '`fetch`',
      'message **2**',
      '**miss**',
      '`[hit]`',
      '`C->Proxy`',
      '`C->>Proxy: thanks`',
      '**C**, **Proxy**, `#4`',
    ];
    const at = await tour(lang, SEQUENCES[lang]('autonumber'), steps, { width });
    const found = [];
    for (const step of steps.keys()) found.push(messagesIn((await at(step)).lit).join());
    expect(found).toEqual(['fetch', 'fetch', 'fetch,stored', 'cached', 'fetch,thanks', 'thanks', 'cached']);
    expect([(await at(0)).lit.includes('Origin'), (await at(1)).lit.includes('Origin')]).toEqual([false, true]);
    expect(messagesIn((await at(2)).tinted)).toEqual(['fetch', 'stored']);
    const { tinted, page } = await at(3);
    expect(messagesIn(tinted)).toEqual(['cached']);
    expect(await page.$eval('.inkfence-narrow', (svg) => svg.checkVisibility())).toBe(width < 500);
  });

  it('a number is the one that is shown, or else counts from the top', async () => {
    expect(messagesIn((await (await tour(lang, SEQUENCES[lang]('autonumber 10 10'), ['`#30`']))(0)).lit)).toEqual([
      'stored',
    ]);
    expect(messagesIn((await (await tour(lang, SEQUENCES[lang](''), ['`#3`']))(0)).lit)).toEqual(['stored']);
  });
});

it.each([
  [
    'mermaid',
    'erDiagram\n  orders {\n int user_id FK "the id"\n int id PK\n }\n  users ||--o{ orders : has',
    'int id PK',
  ],
  ['mermaid', 'classDiagram\n  class orders {\n +find(id) int\n +int id\n }\n  users --> orders', '+int id'],
  [
    'plantuml',
    '@startuml\nentity "Orders" as orders {\n find(id) : int\n * id : int\n}\nusers --> orders\n@enduml',
    'id : int',
  ],
  ['d2', 'orders: {shape: sql_table; user_id: text; id: int}\nusers -> orders', 'id int'],
])('in %s, a step names a member (%#)', async (lang, source, row) => {
  const { lit, tinted } = await (await tour(lang, source, ['`orders.id`']))(0);
  expect(tinted.join(' ')).toBe(row);
  expect(lit).not.toContain('users');
});

it('a step names an edge or a path of a graph', async () => {
  const source = 'flowchart LR\n  a[Cart] -->|go| b -->|on| c\n  b -->|back| a\n  c ---|near| d';
  const at = await tour('mermaid', source, ['`Cart->b`', '**a → b → c**', '`d-->c`']);
  const found = [];
  for (const step of [0, 1, 2]) found.push((await at(step)).lit.toSorted().join());
  expect(found).toEqual(['Cart,b,go', 'Cart,b,c,go,on', 'c,d,near']);
});

it('focus tints a member in the picture itself, and warns of forms that name nothing', async () => {
  const source = 'classDiagram\n  class orders {\n +int id\n }\n  users --> orders';
  const render = (focus) => createRenderer({ cache: false }).render({ lang: 'mermaid', source, options: { focus } });
  const { diagram, diagnostics } = await render('orders.id, users->orders');
  expect([diagram.svg.match(/fill-opacity="0?\.1"/g).length, diagnostics]).toEqual([1, []]);
  expect((await render('orders.name, orders->users, #1')).diagnostics).toHaveLength(3);
});
