import { embeddedImage, isProjectPath } from '../../src/kit/internal.ts';
import { DiagramError, walk } from '../../src/plugin.ts';
import type { Rendered } from './diagram-type.ts';
import { warnAt } from './stage.ts';

/** Puts the project's images into the picture. The finishing pass reports those on the web. */
export function embedImages(rendered: Rendered): void {
  const { svg, images, files } = rendered;
  walk(svg, (element, parent) => {
    const { href = '' } = element.attrs;
    if (element.name !== 'image') return;
    // Mermaid stretches an image to a square unless it is told otherwise.
    delete element.attrs.preserveAspectRatio;
    if (!isProjectPath(href)) return;
    try {
      if (!images.has(href)) images.set(href, embeddedImage(href, files));
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      const { message, hint } = error.problems[0]!;
      warnAt(rendered, { ruleId: 'mermaid/image', message: `An image was left out. ${message}`, hint }, href);
      images.set(href, undefined);
    }
    if (images.get(href)) element.attrs.href = images.get(href)!;
    else parent!.children = parent!.children.filter((child) => child !== element);
  });
}
