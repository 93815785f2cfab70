// From a block to its finished picture, or the pictures of its charts, by way of the cache.
import { resolve } from 'node:path';
import type { Language } from '../contract/language.ts';
import { DiagramError } from '../errors/diagnostics.ts';
import { errorFindings, type Finding } from '../errors/findings.ts';
import { suggest } from '../errors/nearest.ts';
import type { FinishedChart } from '../figure/chart-ways.ts';
import { projectPath } from '../node/files.ts';
import { areCurrent, pathsRead } from '../node/inputs.ts';
import type { Block, Settings } from './api.ts';
import type { Outcome } from './draw.ts';
import { readFenceOptions, type FenceOptions } from './fence-options.ts';
import { includedPath, makeJob, readSource, type Job } from './job.ts';
import type { Languages } from './languages.ts';
import type { Source } from './locate.ts';
import type { Store } from './store.ts';

export interface Drawn extends Omit<Outcome, 'reads'> {
  source: Source;
  /** Left out when the block was refused before it could be drawn. */
  job?: Job;
  /** Absolute. A file that is missing is listed too, so that a host watches for it. */
  files: string[];
  cached: boolean;
  /** Whether the source may hold secrets: its language is confidential, or that of a chart in it. */
  isConfidential: boolean;
  confidentialFiles: string[];
}

/** The options that belong to a drill-down as a whole. Its charts inherit the others. */
const OF_THE_STACK = new Set(['file', 'title', 'alt', 'source']);

export class Drawer {
  readonly #settings: Settings;
  readonly #languages: Languages;
  readonly #store: Store;

  constructor(settings: Settings, languages: Languages, store: Store) {
    this.#settings = settings;
    this.#languages = languages;
    this.#store = store;
  }

  /** Never rejects for a wrong diagram. */
  async draw(block: Block, fence: FenceOptions, openers?: Job['openers']): Promise<Drawn> {
    const { root } = this.#settings;
    const language = this.#languages.forBlock(block);
    const drawn: Drawn = {
      source: { text: block.source },
      findings: [],
      files: [includedPath(block, fence, root) ?? []].flat(),
      cached: false,
      isConfidential: language?.confidential ?? false,
      confidentialFiles: [],
    };
    try {
      if (!language)
        throw new DiagramError({
          ruleId: 'fence/language',
          message: `Unknown language "${block.lang}".`,
          hint: suggest(block.lang, this.#languages.names()),
        });
      drawn.source = readSource(block, fence, language, this.#settings);
      const share = this.#languages.shareOf(language, this.#settings);
      const job = (drawn.job = makeJob(language, block, drawn.source, fence, this.#settings, share));
      job.openers = openers;
      const { value, cached } = await this.#outcomeOf(job, language);
      const { reads, ...outcome } = value;
      Object.assign(drawn, outcome, {
        cached,
        findings: [...outcome.findings, ...(await this.#linkFindings(outcome, job, block))],
      });
      drawn.files.push(...pathsRead(reads, this.#settings));
      drawn.isConfidential ||= this.#holdsSecrets(drawn);
      if (drawn.charts && openers)
        throw new DiagramError({
          ruleId: 'chart/nested',
          message: 'A chart cannot be a drill-down itself.',
          hint: 'Make its charts part of this one.',
        });
      if (drawn.charts) await this.#drawCharts(drawn, block, fence);
    } catch (error) {
      drawn.findings.push(...errorFindings(error, language?.name ?? block.lang));
    }
    if (drawn.isConfidential)
      drawn.confidentialFiles.push(
        ...drawn.files,
        ...(block.line === undefined && block.file ? [resolve(root, block.file)] : []),
      );
    return drawn;
  }

  #holdsSecrets({ charts = [] }: Pick<Outcome, 'charts'>): boolean {
    return charts.some(({ fence }) => fence?.source.trim() && this.#languages.forBlock(fence)?.confidential);
  }

  #outcomeOf(job: Job, language: Language): Promise<{ value: Outcome; cached: boolean }> {
    return this.#store.get<Outcome>(
      [this.#languages.versionOf(language), job],
      async () =>
        (await import('./workers.ts')).drawSomewhere(job, language, this.#languages.codeOf(language), this.#settings),
      // A failure may come from the machine, such as a time-out. And a drill-down's entry has its charts' sources.
      (outcome) => Boolean(outcome.finished ?? outcome.charts) && !this.#holdsSecrets(outcome),
      ({ reads }) => areCurrent(reads, this.#settings),
    );
  }

  async #linkFindings(
    { finished }: Pick<Outcome, 'finished'>,
    { lint, source, base }: Job,
    { file }: Block,
  ): Promise<Finding[]> {
    const level = lint['broken-link']?.level;
    if (!level || !finished?.links.length) return [];
    const { brokenLinks } = await import('../lint/links.ts');
    return brokenLinks(
      finished.links,
      { source, file, root: this.#settings.root, base },
      level === 'error' ? 'error' : 'warning',
    );
  }

  /** Each chart that is a fence is a diagram like any other, with a cache entry of its own. */
  async #drawCharts(stack: Drawn, block: Block, outer: FenceOptions): Promise<void> {
    const inherited = Object.fromEntries(Object.entries(outer).filter(([name]) => !OF_THE_STACK.has(name)));
    const drawChart = async (chart: FinishedChart): Promise<[FinishedChart, Drawn?]> => {
      if (!chart.fence) return [chart];
      const { lang, meta, source, file, line } = chart.fence;
      const fence = { title: chart.title, drill: 'false', ...inherited, ...readFenceOptions({ meta }) };
      const openers = chart.links.map(({ to, node, label, title }) => ({ to, node, label, title }));
      const drawn = await this.draw(
        { lang, source, line, file: file ?? stack.source.path ?? block.file },
        fence,
        openers,
      );
      const included = drawn.source.path && projectPath(this.#settings.root, drawn.source.path);
      const findings = drawn.findings.map((finding) => {
        if (finding.file !== undefined) return finding;
        return included && finding.line
          ? { ...finding, file: included }
          : { ...finding, file, line: line + (finding.line ?? 0) };
      });
      return [
        { ...chart, finished: drawn.finished },
        { ...drawn, findings },
      ];
    };
    const results = await Promise.all(stack.charts!.map(drawChart));
    stack.charts = results.map(([chart]) => chart);
    for (const [, drawn] of results) {
      stack.findings.push(...(drawn?.findings ?? []));
      stack.files.push(...(drawn?.files ?? []));
      stack.confidentialFiles.push(...(drawn?.confidentialFiles ?? []));
      stack.cached &&= drawn?.cached ?? true;
    }
    stack.findings.push(...(await import('../figure/chart-ways.ts')).wayFindings(stack.charts));
  }
}
