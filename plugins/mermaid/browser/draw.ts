import { readFileSync } from 'node:fs';
import {
  DiagramError,
  findAll,
  isOff,
  loadIcons,
  parseSvg,
  positionAt,
  type DrawContext,
  type Drawing,
  type Icons,
  type SvgElement,
} from '../../../src/plugin.ts';
import { warnOfIcon } from '../addons/icons.ts';
import { draw } from '../draw.ts';
import { headerOf } from '../text.ts';
import { withKeywordCase } from '../types/index.ts';
import { matchModel } from './model.ts';
import { runCli, type Cli } from './run.ts';

const ICON_SIZE = 24;

const CLI = '@mermaid-js/mermaid-cli';

/** The peer range takes any version, so that a project which has one for another purpose can install inkfence. */
function cliMajor({ packages }: DrawContext): number | undefined {
  const manifest = packages.resolve(CLI, 'package.json');
  if (!manifest) return undefined;
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major === 12 || (major === 11 && minor >= 17)) return major;
  throw new DiagramError({
    ruleId: 'package/version',
    message: `The browser engine needs ${CLI} 11.17 to 12, and this project has ${version}.`,
    hint: `Run: npm install --save-dev ${CLI}@11. Or draw this diagram with engine=builtin.`,
  });
}

/** Draws with Mermaid 11 or 12 in a browser. The built-in engine still supplies the model and the places of errors. */
export async function drawInBrowser(written: string, context: DrawContext): Promise<Drawing> {
  const major = cliMajor(context);
  const cli = await context.packages.load<Cli>(CLI, '11');
  const source = withKeywordCase(written);
  const builtin = await draw(source, { ...context, warn() {}, requireUtc() {} }).catch(
    (error: unknown) => error as Error,
  );
  if (builtin instanceof DiagramError && builtin.problems[0]?.ruleId?.startsWith('limit/')) throw builtin;
  const icons = await loadIcons(context);
  const { engine: _engine, ...siteConfig } = context.config;
  const packs = iconPacks(source, icons);
  const options = {
    svgId: 'mermaid',
    viewport: { width: 800, height: 600 },
    ...(major === 11
      ? { iconPacksNamesAndUrls: packs.map(([prefix, url]) => `${prefix}#${url}`) }
      : { iconPacks: Object.fromEntries(packs), fontEmbed: false }),
    mermaidConfig: {
      fontFamily: context.theme.font,
      deterministicIds: true,
      handDrawnSeed: 1,
      ...siteConfig,
      maxTextSize: context.limits.sourceBytes,
      maxEdges: context.limits.edges,
    },
  };
  const outcome = await runCli(cli, source, options, context);
  if ('refusal' in outcome) throw builtin instanceof DiagramError ? builtin : refusal(outcome.refusal, source, major!);

  const { markup, title, description } = outcome;
  const svg = parseSvg(markup);
  drawIcons(svg, icons, source, context);
  const maths = source.search(/\$\$.+\$\$/);
  if (maths >= 0) {
    context.warn({
      message: 'The browser engine keeps only the characters of a formula, without its bars and roots.',
      hint: 'Draw this diagram with engine=builtin.',
      ...positionAt(source, maths),
    });
  }
  if (context.options.legend !== undefined && !isOff(context.options.legend)) {
    const hint = 'Draw this diagram with engine=builtin.';
    context.warn({ ruleId: 'mermaid/legend', message: 'The browser engine draws no legend.', hint });
  }
  const known = builtin instanceof Error ? undefined : builtin;
  return {
    svg,
    kind: known?.kind ?? 'Diagram',
    title: title ?? known?.title,
    description,
    model: matchModel(known?.model, svg),
    ...(known?.sketch && { sketch: false }),
  };
}

function refusal({ message }: Error, source: string, major: number): DiagramError {
  const lines = message.split('\n').filter((line) => line.trim() && !/^\s*at |^-*\^$/.test(line));
  return new DiagramError({
    ruleId: 'mermaid/browser',
    message: `Mermaid ${major} could not draw this diagram: ${lines.join(' ').slice(0, 200)}`,
    hint: 'It may use newer syntax. Draw it with engine=builtin.',
    ...positionAt(source, headerOf(source).offset),
  });
}

/** Icon sets for Mermaid that hold only marks, which `drawIcons` fills. */
function iconPacks(source: string, icons: Icons): [prefix: string, url: URL][] {
  const square = `<rect width="${ICON_SIZE}" height="${ICON_SIZE}" fill="none"/>`;
  const packs = new Map<string, Record<string, { body: string }>>();
  for (const [, prefix, name] of source.matchAll(/(?:icon["']?:\s*["']?|\()([a-z\d-]+):([a-z\d-]+)/g)) {
    if (!icons.has(`${prefix}:${name}`)) continue;
    packs.set(prefix!, { ...packs.get(prefix!), [name!]: { body: `<g data-icon="${prefix}:${name}">${square}</g>` } });
  }
  return [...packs].map(([prefix, marks]) => {
    const pack = JSON.stringify({ prefix, icons: marks, width: ICON_SIZE, height: ICON_SIZE });
    return [prefix, new URL(`data:application/json,${encodeURIComponent(pack)}`)];
  });
}

function drawIcons(svg: SvgElement, icons: Icons, source: string, context: DrawContext): void {
  for (const mark of findAll(svg, ({ attrs }) => 'data-icon' in attrs)) {
    const { 'data-icon': name = '', x = 0, y = 0, width, height = ICON_SIZE, color } = mark.attrs;
    const size = Number(height);
    const place = { x: Number(x) + (Number(width ?? size) - size) / 2, y: Number(y), size };
    const icon = icons.draw(name, { ...place, color: color ?? context.theme.light.accent });
    mark.attrs = {};
    if (icon) mark.children = [icon];
    else warnOfIcon({ ...context, source }, icons, name);
  }
}
