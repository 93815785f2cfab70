import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { chain } from '../support/diagrams.js';
import { ENGINES, useEngine } from '../support/engines.js';
import { fence, project, toHtml } from '../support/pages.js';

/** The time in ms that the animation has reached, or nothing when it is over. */
const timeOf = (tab) =>
  tab.run(
    () =>
      document.querySelector('svg [class]').ownerSVGElement.getAnimations({ subtree: true }).at(-1)?.currentTime ?? -1,
  );

describe.each(ENGINES)('in %s', (engine) => {
  const open = useEngine(engine);

  it('an animation that plays once waits until it is in view, and can be played again', async () => {
    const html = await toHtml(fence('mermaid animate loop=false duration=2 hold=0', 'flowchart LR\n  a --> b'));
    const tab = await open(`<div style="height:3000px"></div>${html}<div style="height:3000px"></div>`);
    await expect.poll(() => timeOf(tab)).toBe(0);
    await tab.run(() => new Promise((resolve) => setTimeout(resolve, 300)));
    expect(await timeOf(tab)).toBe(0);
    await tab.run(() => scrollTo(0, 2900));
    await expect.poll(() => timeOf(tab)).toBeGreaterThan(0);
    await expect.poll(() => timeOf(tab)).toBe(-1);
    await tab.click('.inkfence-replay');
    await expect.poll(() => timeOf(tab)).toBeGreaterThan(0);
  });

  it('a GIF can be paused, with no script', async () => {
    const dir = project();
    const html = await toHtml(fence('mermaid format=gif duration=1 fps=2', chain(2)), { assets: { dir, url: '/' } });
    const files = readdirSync(dir).map((name) => ({
      path: `/${name}`,
      type: `image/${name.slice(-3)}`,
      body: readFileSync(`${dir}/${name}`),
    }));
    const tab = await open(html, { files });
    const shown = () =>
      expect.poll(() =>
        tab.run(() =>
          [...document.images].flatMap(({ offsetWidth, currentSrc }) => (offsetWidth ? currentSrc.slice(-3) : [])),
        ),
      );
    expect(html).not.toContain('<script');
    await shown().toEqual(['gif']);
    await tab.click('.inkfence-pause');
    await shown().toEqual(['png']);
  });
});
