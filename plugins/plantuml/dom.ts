// The little of a browser's DOM that PlantUML uses to build a picture and to measure text.
import { PNG } from 'pngjs';
import { isElement, parseSvg, textContent, type MeasureText, type SvgElement, type SvgNode } from '../../src/plugin.ts';

/** Above and below the baseline, in em. */
const [ASCENT, DESCENT] = [0.92, 0.26];

interface Pixels {
  data: Uint8ClampedArray;
}

const plain = (node: SvgNode): SvgNode => (isElement(node) ? treeOf(node) : node);

/** A copy that holds nothing of the stand-ins. */
export const treeOf = ({ name, attrs, children }: SvgElement): SvgElement => ({
  name,
  attrs: { ...attrs },
  children: children.filter((child) => child !== '').map(plain),
});

export function standInDom(measure: MeasureText): Record<string, unknown> {
  class Element implements SvgElement {
    name: string;
    attrs: Record<string, string> = {};
    children: SvgNode[] = [];
    style = {};
    ownerDocument = { createProcessingInstruction: () => '' };

    constructor(name: string) {
      this.name = name;
    }

    set textContent(text: string) {
      this.children = [text];
    }

    setAttribute(name: string, value: unknown): void {
      this.attrs[name] = String(value);
    }

    setAttributeNS(): void {}

    appendChild(child: SvgNode): void {
      this.children.push(child);
    }

    getBBox(): object {
      const size = Number(this.attrs['font-size']);
      const width = measure(textContent(this), { size, family: this.attrs['font-family'] });
      return { x: 0, y: -ASCENT * size, width, height: (ASCENT + DESCENT) * size };
    }
  }

  /** It is its own 2D context. Sprites are drawn on it. */
  class Canvas {
    width = 0;
    height = 0;
    font = '';
    #pixels: Pixels | undefined;

    getContext = (): this => this;
    createImageData = (width: number, height: number): Pixels => ({ data: new Uint8ClampedArray(width * height * 4) });
    putImageData = (pixels: Pixels): void => void (this.#pixels = pixels);

    toDataURL(): string {
      const png = new PNG({ width: this.width, height: this.height });
      png.data.set(this.#pixels!.data);
      return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
    }

    measureText(text: string): object {
      const [, style = '', pixels, family] = /^(.*?)([\d.]+)px (.*)$/s.exec(this.font) ?? [];
      const size = Number(pixels);
      return {
        width: measure(text, { size, family, bold: /bold|[6-9]00/.test(style) }),
        actualBoundingBoxAscent: ASCENT * size,
        actualBoundingBoxDescent: DESCENT * size,
        fontBoundingBoxAscent: ASCENT * size,
        fontBoundingBoxDescent: DESCENT * size,
      };
    }
  }

  return {
    document: {
      body: { appendChild() {}, removeChild() {} },
      createElement: () => new Canvas(),
      createElementNS: (_namespace: string, name: string) => new Element(name),
      getElementById: () => null,
      importNode: (node: SvgElement) => node,
    },
    DOMParser: class {
      parseFromString = (markup: string): object => ({ documentElement: { ...parseSvg(markup), tagName: 'svg' } });
    },
  };
}
