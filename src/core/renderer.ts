import { DiskCache, hashOf } from '../node/cache.ts';
import { projectPath } from '../node/files.ts';
import { ownBuild } from '../node/versions.ts';
import { scopeIds } from '../svg/scope-ids.ts';
import { serialize } from '../svg/serialize.ts';
import { pageStylesheet } from '../theme/stylesheet.ts';
import type { Block, Diagram, Renderer, RenderResult, Settings } from './api.ts';
import { DiagramError, type Diagnostic } from './diagnostics.ts';
import type { Outcome } from './draw.ts';
import { flagOption, isOff, readFenceOptions } from './fence-options.ts';
import { diagramFigure, errorFigure, svgFile, type Figure } from './figure.ts';
import { includedPath, makeJob, readSource, type Job } from './job.ts';
import type { Language } from './language.ts';
import { Languages } from './languages.ts';
import { locate, type Finding } from './locate.ts';
import { suggest } from './nearest.ts';

function resultOf(
  { figure, styles, needsClient }: Figure,
  rest: Pick<RenderResult, 'diagnostics' | 'diagram' | 'cached' | 'files'>,
): RenderResult {
  return {
    ok: !rest.diagnostics.some(({ severity }) => severity === 'error'),
    ...rest,
    figure,
    styles,
    needsClient,
    get html() {
      return serialize(figure);
    },
  };
}

export class BlockRenderer implements Renderer {
  readonly settings: Settings;
  readonly #builtIn: readonly Language[];
  readonly #cache: DiskCache<Outcome> | undefined;
  readonly #inFlight = new Map<string, Promise<Outcome>>();
  #languages: Promise<Languages> | undefined;
  #build: string | undefined;

  constructor(settings: Settings, builtIn: readonly Language[]) {
    this.settings = settings;
    this.#builtIn = builtIn;
    this.#cache = settings.cache ? new DiskCache(settings.cache) : undefined;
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
    return (await this.render(block)).diagnostics;
  }

  async render(block: Block): Promise<RenderResult> {
    const { root, darkMode } = this.settings;
    const languages = await this.#loadLanguages();
    const language = languages.named(block.lang);
    const lang = language?.name ?? block.lang;
    const fence = readFenceOptions(block);
    // Listed even when it is missing, so that a host watches for it.
    const files = [includedPath(block, fence, root) ?? []].flat();
    const broken = (diagnostics: Diagnostic[]): RenderResult =>
      resultOf(errorFigure(lang, diagnostics), { diagnostics, cached: false, files });

    let source, job, showsSource, zoom;
    try {
      if (!language) {
        throw new DiagramError({
          ruleId: 'fence/language',
          message: `Unknown language "${lang}".`,
          hint: suggest(lang, languages.names()),
        });
      }
      source = readSource(block, fence, root);
      job = makeJob(language, source, fence, this.settings);
      showsSource = flagOption(fence, 'source');
      zoom = flagOption(fence, 'zoom') ?? this.settings.zoom;
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      const findings = error.problems.map((problem): Finding => ({
        ruleId: 'fence/option',
        ...problem,
        severity: 'error',
      }));
      return broken(locate(findings, block, { text: block.source }, root));
    }

    this.#build ??= JSON.stringify(ownBuild());
    const key = hashOf(JSON.stringify([this.#build, languages.versionOf(language), job]));
    const known = this.#inFlight.get(key) ?? this.#cache?.read(key);
    const outcome = await (known ?? this.#draw(key, job, language));
    const diagnostics = locate(outcome.findings, block, source, root);
    if (!outcome.finished) return broken(diagnostics);

    let { finished } = outcome;
    if (finished.hasIds) {
      // A host may join several files into one page, so the file counts too.
      const place = JSON.stringify([job, projectPath(root, block.file ?? '.'), block.occurrence ?? 0]);
      finished = { ...finished, svg: scopeIds(finished.svg, `i${hashOf(place).slice(0, 8)}-`) };
    }
    const { title, description, width, height, model } = finished;
    const diagram: Diagram = {
      lang,
      title,
      description,
      width,
      height,
      model,
      get svg() {
        return svgFile(finished, darkMode);
      },
    };
    const figure = diagramFigure(finished, {
      lang,
      caption: job.title,
      zoom,
      source: showsSource ? job.source : undefined,
    });
    return resultOf(figure, { diagnostics, diagram, cached: known !== undefined, files });
  }

  #draw(key: string, job: Job, language: Language): Promise<Outcome> {
    const work = (async () => {
      try {
        const outcome = await (await import('./draw.ts')).draw(job, language);
        // A failure may come from the machine, such as a time-out, so it is never kept.
        if (outcome.finished) this.#cache?.write(key, outcome);
        return outcome;
      } finally {
        this.#inFlight.delete(key);
      }
    })();
    this.#inFlight.set(key, work);
    return work;
  }

  stylesheet(results: readonly RenderResult[]): string {
    return pageStylesheet(
      this.settings.darkMode,
      results.flatMap((result) => result.styles),
    );
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#inFlight.values());
  }
}
