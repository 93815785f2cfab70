// The light and the dark file of one diagram.
import { existsSync, readFileSync, statSync } from 'node:fs';
import type { Renderer, RenderResult } from '../../../api.ts';
import { hashOf } from '../../../files/hash.ts';
import { hasSourceHash, withSourceHash } from '../../../files/image-mark.ts';
import { renderFound, type FoundBlock } from '../../../hosts/forms/found-block.ts';
import { readFenceOptions } from '../../../options/fence.ts';
import { readCapture } from '../../../options/motion.ts';

export const FORMATS = ['svg', 'png', 'gif'] as const;
export type Format = (typeof FORMATS)[number];
const MODES = ['light', 'dark'] as const;

export interface PictureFile {
  path: string;
  isCurrent: boolean;
  /** A PNG or a GIF is captured only now. It has no content if that fails, and `result` says why. */
  make(): Promise<{ content: string | Buffer | undefined; result: RenderResult }>;
}

export interface Pictures {
  result: RenderResult;
  /** The light one and the dark one, or none when the diagram is broken. */
  files: PictureFile[];
  /** The width to show them at, where the files have more pixels. */
  width?: number;
}

const contentAt = (path: string): Buffer =>
  existsSync(path) && statSync(path).isFile() ? readFileSync(path) : Buffer.alloc(0);

/** `stem` is the files' path up to their mode. With no `wanted` format, the fence's own is taken. */
export async function picturesOf(
  found: FoundBlock,
  stem: string,
  wanted: Format | undefined,
  renderer: Renderer,
): Promise<Pictures> {
  const fence = readFenceOptions(found);
  const format = wanted ?? FORMATS.find((one) => one === fence.format?.toLowerCase()) ?? 'svg';
  // A file cannot be clicked into, so an architecture is drawn whole.
  const block = { ...found, meta: `drill=false ${found.meta ?? ''}` };
  const withOptions = (more: FoundBlock['options']): FoundBlock => ({
    ...block,
    options: { ...block.options, ...more },
  });
  const animate = format !== 'png' && (fence.animate ?? format === 'gif');
  const asSvg = withOptions({ format: 'svg', animate });
  const results: RenderResult[] = [];
  for (const fileMode of MODES) {
    const mode = MODES.find((one) => one === fence.mode?.toLowerCase()) ?? fileMode;
    results.push(
      await renderFound(renderer, { ...asSvg, fileMode: renderer.settings.darkMode === false ? 'light' : mode }),
    );
  }
  const result = results[0]!;
  if (!result.diagram) return { result, files: [] };
  const pathOf = (i: number): string => `${stem}.${MODES[i]}.${format}`;
  const svgs = results.map(({ diagram }) => `${diagram!.svg}\n`);
  if (format === 'svg') {
    const files = svgs.map((content, i) => ({
      path: pathOf(i),
      // git may have changed the line ends.
      isCurrent: contentAt(pathOf(i)).toString().replaceAll('\r\n', '\n') === content,
      make: async () => ({ content, result }),
    }));
    return { result, files };
  }

  const asImage = withOptions({ format, animate });
  const diagnostics = await renderer.check(asImage);
  if (diagnostics.some(({ severity }) => severity === 'error'))
    return { result: { ...result, ok: false, diagram: undefined, diagnostics }, files: [] };
  const capture = readCapture(readFenceOptions(asImage), renderer.settings)!;
  let capturing: Promise<RenderResult> | undefined;
  const files = svgs.map((svg, i): PictureFile => {
    const hash = hashOf(JSON.stringify([svg, capture]));
    return {
      path: pathOf(i),
      isCurrent: hasSourceHash(contentAt(pathOf(i)), hash),
      async make() {
        const captured = await (capturing ??= renderer.render(asImage));
        const image = captured.images.find(({ mode }) => mode === MODES[i]) ?? captured.images[0];
        return { content: image && withSourceHash(image.bytes, hash), result: captured };
      },
    };
  });
  return { result, files, width: capture.size?.[0] ?? result.diagram.width + 2 * capture.padding };
}
