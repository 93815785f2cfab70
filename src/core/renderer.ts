import { checkLanguage, type Language } from '../contract/language.ts';
import type { DiagramModel } from '../contract/model.ts';
import type { Image } from '../contract/motion.ts';
import type { Diagnostic } from '../errors/diagnostics.ts';
import { errorFindings } from '../errors/findings.ts';
import { errorFigure, imageFigure, svgFigure, type Controls, type Extras, type Figure } from '../figure/figure.ts';
import { svgFile } from '../figure/svg-file.ts';
import type { Finished } from '../finish/finish.ts';
import { hashOf } from '../node/hash.ts';
import { projectPath } from '../node/files.ts';
import { release } from '../node/held.ts';
import { scopeIds } from '../svg/scope-ids.ts';
import { serialize } from '../svg/serialize.ts';
import { pageStylesheet } from '../theme/stylesheet.ts';
import type { Block, Diagram, Renderer, RenderResult, Settings } from './api.ts';
import { Drawer, type Drawn } from './drawer.ts';
import { flagOption, isOff, readFenceOptions, type FenceOptions } from './fence-options.ts';
import { FenceNames } from './fence-names.ts';
import { isFence, Languages, namesOf } from './languages.ts';
import { locate } from './locate.ts';
import { readCapture, readFileLook } from './motion.ts';
import { Store } from './store.ts';

type Shown = Figure & { diagram?: Diagram; images: Image[]; cached: boolean };

/** The fence may be a sample of something else that goes by the same name. */
function addFencesHint(diagnostic: Diagnostic, name: string): void {
  if (diagnostic.severity !== 'error' || /^(limit|lint)\/|^fence\/option/.test(diagnostic.ruleId)) return;
  const advice = `If this is no diagram, add render=false, or set the option fences: { "${name}": false }.`;
  diagnostic.hint = `${diagnostic.hint} ${advice}`.trim();
}

export class BlockRenderer implements Renderer {
  readonly settings: Settings;
  readonly #builtIn: readonly Language[];
  readonly #store: Store;
  #languages: Promise<Languages> | undefined;

  constructor(settings: Settings, builtIn: readonly Language[]) {
    this.settings = settings;
    this.#builtIn = builtIn;
    this.#store = new Store(settings);
    // The names of languages from modules are known only once those are loaded.
    if (settings.languages.every((one) => typeof one !== 'string'))
      void new FenceNames(settings.fences, [...builtIn, ...settings.languages.map(checkLanguage)].flatMap(namesOf));
  }

  #loadLanguages(): Promise<Languages> {
    return (this.#languages ??= Languages.load(this.#builtIn, this.settings));
  }

  async accepts(fence: Pick<Block, 'lang' | 'meta'>): Promise<boolean> {
    return (await this.#loadLanguages()).forFence(fence.lang) !== undefined && !isOff(readFenceOptions(fence).render);
  }

  async hasLanguage(name: string): Promise<boolean> {
    return (await this.#loadLanguages()).forBlock({ lang: name, source: '' }) !== undefined;
  }

  async languageOf(path: string): Promise<string | undefined> {
    return (await this.#loadLanguages()).reading(path)?.name;
  }

  async languageOfComment(marker: string, source: string): Promise<string | undefined> {
    return (await this.#loadLanguages()).claiming(marker, source)?.name;
  }

  async check(block: Block): Promise<Diagnostic[]> {
    return (await this.#process(block, false)).diagnostics;
  }

  render(block: Block): Promise<RenderResult> {
    return this.#process(block, true);
  }

  async #process(block: Block, withImages: boolean): Promise<RenderResult> {
    const languages = await this.#loadLanguages();
    const language = languages.forBlock(block);
    const lang = language?.name ?? block.lang;
    const fence = readFenceOptions(block);
    const drawn = await new Drawer(this.settings, languages, this.#store).draw(block, fence);
    const { findings } = drawn;
    let made: Shown | undefined;
    try {
      if (!findings.some(({ severity }) => severity === 'error'))
        made = await this.#show(drawn, block, fence, withImages);
    } catch (error) {
      findings.push(...errorFindings(error, lang));
    }
    const diagnostics = locate(findings, block, drawn.source, this.settings.root);
    if (drawn.isConfidential) for (const diagnostic of diagnostics) diagnostic.frame = '';
    if (language?.hasCommonName && isFence(block) && fence.file === undefined && !Array.isArray(this.settings.fences))
      for (const diagnostic of diagnostics) addFencesHint(diagnostic, block.lang.toLowerCase());
    const shown = made ?? { ...errorFigure(lang, diagnostics), images: [], cached: false };
    return {
      ...shown,
      ok: made !== undefined,
      diagnostics,
      files: [...new Set(drawn.files)],
      confidentialFiles: [...new Set(drawn.confidentialFiles)],
      get html() {
        return serialize(shown.figure);
      },
    };
  }

  /** Gives the picture its ids for this place in this page, and its figure. */
  async #place(
    { finished, charts }: Drawn,
    block: Block,
    fence: FenceOptions,
    extras: Extras,
  ): Promise<[Finished, Figure]> {
    const zoom = flagOption(fence, 'zoom') ?? this.settings.zoom;
    const controls = ({ moves }: Finished): Controls => ({ zoom, pause: moves });
    // A host may join several files into one page, so the file counts too.
    const place = (more?: unknown): string =>
      hashOf(JSON.stringify([projectPath(this.settings.root, block.file ?? '.'), block.occurrence ?? 0, more]));
    if (finished) {
      const placed = finished.hasIds
        ? {
            ...finished,
            svg: scopeIds(
              finished.svg,
              `i${place([finished.description, finished.styles, finished.width]).slice(0, 8)}-`,
            ),
          }
        : finished;
      return [placed, svgFigure(placed, extras, controls(placed))];
    }
    const [{ placeCharts, stackFigure }, { stackSheet }] = await Promise.all([
      import('../figure/stack-figure.ts'),
      import('../figure/stack-sheet.ts'),
    ]);
    // Links to a chart must outlive edits to it, so its content does not count.
    const name = fence.id?.replace(/[^\w-]+/g, '-');
    const placed = placeCharts(
      charts!,
      (slug) => (name ? `${name}-${slug}` : `${slug}-${place().slice(0, 4)}`),
      `i${place().slice(0, 8)}-`,
    );
    return [stackSheet(placed), stackFigure(placed, extras, controls)];
  }

  async #show(drawn: Drawn, block: Block, fence: FenceOptions, withImages: boolean): Promise<Shown> {
    const { settings } = this;
    const { lang, title: caption, motion, source: text } = drawn.job!;
    const capture = readCapture(fence, settings);
    const look = readFileLook(block, fence);
    const source = drawn.isConfidential ? undefined : text;
    const extras = { lang, caption, source: flagOption(fence, 'source') ? source : undefined };
    const [placed, figure] = await this.#place(drawn, block, fence, extras);
    const { title, description, width, height } = placed;
    let model: DiagramModel | undefined;
    const diagram: Diagram = {
      lang,
      title,
      description,
      width,
      height,
      get model() {
        return (model ??= JSON.parse(placed.model));
      },
      set model(other) {
        model = other;
      },
      source,
      get svg() {
        return svgFile(placed, settings.darkMode, look);
      },
    };
    if (!capture || !withImages) return { ...figure, diagram, images: [], cached: drawn.cached };
    const finished = drawn.finished ?? placed;
    const { images, cached } = await (
      await import('./images.ts')
    ).imagesOf({ finished, capture, motion }, block, settings, this.#store);
    return { ...imageFigure(finished, images, extras, settings.darkMode), diagram, images, cached };
  }

  stylesheet(results: readonly RenderResult[]): string {
    return pageStylesheet(
      this.settings.darkMode,
      results.flatMap((result) => result.styles),
    );
  }

  async close(): Promise<void> {
    await this.#store.settled();
    await release();
  }
}
