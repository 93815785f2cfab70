import { hashOf } from '../node/cache.ts';
import { projectPath } from '../node/files.ts';
import { areCurrent, pathsRead, type Reads } from '../node/inputs.ts';
import { scopeIds } from '../svg/scope-ids.ts';
import { serialize } from '../svg/serialize.ts';
import { pageStylesheet } from '../theme/stylesheet.ts';
import type { Block, Diagram, Image, Renderer, RenderResult, Settings } from './api.ts';
import { DiagramError, type Diagnostic } from './diagnostics.ts';
import { flagOption, isOff, readFenceOptions, type FenceOptions } from './fence-options.ts';
import { errorFigure, imageFigure, svgFigure, svgFile, type Figure } from './figure.ts';
import { errorFindings, type Finding } from './findings.ts';
import { imagesOf } from './images.ts';
import { includedPath, makeJob, readSource, type Job } from './job.ts';
import type { Language } from './language.ts';
import { Languages } from './languages.ts';
import { locate, type Source } from './locate.ts';
import { readCapture } from './motion.ts';
import { suggest } from './nearest.ts';
import { Store } from './store.ts';

interface Made {
  findings: Finding[];
  reads: Reads;
  /** Left out when the diagram is broken. */
  made?: Figure & { diagram: Diagram; images: Image[]; cached: boolean };
}

async function linkFindings(
  links: string[] | undefined,
  { lint, source, base }: Job,
  { file }: Block,
  root: string,
): Promise<Finding[]> {
  const level = lint['broken-link']?.level;
  if (!level || !links?.length) return [];
  const { brokenLinks } = await import('../lint/links.ts');
  return brokenLinks(links, { source, file, root, base }, level === 'error' ? 'error' : 'warning');
}

export class BlockRenderer implements Renderer {
  readonly settings: Settings;
  readonly #builtIn: readonly Language[];
  readonly #store: Store;
  #languages: Promise<Languages> | undefined;
  #mayHaveBrowser = false;

  constructor(settings: Settings, builtIn: readonly Language[]) {
    this.settings = settings;
    this.#builtIn = builtIn;
    this.#store = new Store(settings.cache);
  }

  #loadLanguages(): Promise<Languages> {
    return (this.#languages ??= Languages.load([...this.#builtIn, ...this.settings.languages], this.settings.root));
  }

  async accepts(fence: Pick<Block, 'lang' | 'meta'>): Promise<boolean> {
    return (await this.#loadLanguages()).named(fence.lang) !== undefined && !isOff(readFenceOptions(fence).render);
  }

  async languageOf(path: string): Promise<string | undefined> {
    return (await this.#loadLanguages()).reading(path)?.name;
  }

  async check(block: Block): Promise<Diagnostic[]> {
    return (await this.#process(block, false)).diagnostics;
  }

  render(block: Block): Promise<RenderResult> {
    return this.#process(block, true);
  }

  async #process(block: Block, withImages: boolean): Promise<RenderResult> {
    const { root } = this.settings;
    const languages = await this.#loadLanguages();
    const language = languages.named(block.lang);
    const lang = language?.name ?? block.lang;
    const fence = readFenceOptions(block);
    let source: Source = { text: block.source };
    let outcome: Made;
    try {
      if (!language) {
        throw new DiagramError({
          ruleId: 'fence/language',
          message: `Unknown language "${lang}".`,
          hint: suggest(lang, languages.names()),
        });
      }
      source = readSource(block, fence, language, this.settings);
      outcome = await this.#make(block, fence, source, language, withImages);
    } catch (error) {
      outcome = { findings: errorFindings(error, lang), reads: {} };
    }
    const diagnostics = locate(outcome.findings, block, source, root);
    if (language?.confidential) for (const diagnostic of diagnostics) diagnostic.frame = '';
    const shown = outcome.made ?? { ...errorFigure(lang, diagnostics), images: [], cached: false };
    return {
      ...shown,
      ok: !diagnostics.some(({ severity }) => severity === 'error'),
      diagnostics,
      // Listed even when it is missing, so that a host watches for it.
      files: [...new Set([includedPath(block, fence, root) ?? [], pathsRead(outcome.reads, root)].flat())],
      get html() {
        return serialize(shown.figure);
      },
    };
  }

  async #make(
    block: Block,
    fence: FenceOptions,
    source: Source,
    language: Language,
    withImages: boolean,
  ): Promise<Made> {
    const { settings } = this;
    const job = makeJob(language, block, source, fence, settings);
    const capture = readCapture(fence, settings);
    if ((job.options.engine ?? job.config.engine) === 'browser') this.#mayHaveBrowser = true;
    const shownSource = language.confidential ? undefined : job.source;
    const extras = {
      lang: job.lang,
      caption: job.title,
      source: flagOption(fence, 'source') ? shownSource : undefined,
    };
    const controls = { zoom: flagOption(fence, 'zoom') ?? settings.zoom, pause: job.motion !== undefined };

    const drawn = await this.#store.get(
      [(await this.#loadLanguages()).versionOf(language), job],
      async () => (await import('./draw.ts')).draw(job, language, settings.root),
      // A failure may come from the machine, such as a time-out.
      (outcome) => outcome.finished !== undefined,
      (outcome) => areCurrent(outcome.reads, settings.root),
    );
    const { finished, reads } = drawn.value;
    const findings = [...drawn.value.findings, ...(await linkFindings(finished?.links, job, block, settings.root))];
    if (!finished || findings.some(({ severity }) => severity === 'error')) return { findings, reads };

    // A host may join several files into one page, so the file counts too.
    const place = (): string =>
      JSON.stringify([job, projectPath(settings.root, block.file ?? '.'), block.occurrence ?? 0]);
    const placed = finished.hasIds
      ? { ...finished, svg: scopeIds(finished.svg, `i${hashOf(place()).slice(0, 8)}-`) }
      : finished;
    const { title, description, width, height, model } = finished;
    const diagram: Diagram = {
      lang: job.lang,
      title,
      description,
      width,
      height,
      model,
      source: shownSource,
      get svg() {
        return svgFile(placed, settings.darkMode);
      },
    };
    if (!capture || !withImages) {
      return {
        findings,
        reads,
        made: { ...svgFigure(placed, extras, controls), diagram, images: [], cached: drawn.cached },
      };
    }
    this.#mayHaveBrowser = true;
    const { images, cached } = await imagesOf({ finished, capture, motion: job.motion }, block, settings, this.#store);
    return {
      findings,
      reads,
      made: { ...imageFigure(finished, images, extras, settings.darkMode), diagram, images, cached },
    };
  }

  stylesheet(results: readonly RenderResult[]): string {
    return pageStylesheet(
      this.settings.darkMode,
      results.flatMap((result) => result.styles),
    );
  }

  async close(): Promise<void> {
    await this.#store.settled();
    if (this.#mayHaveBrowser) await (await import('../node/browser.ts')).closeBrowser();
  }
}
