import type { Warning } from 'mermaid';
import { findAll, positionAt, visibleText, type Problem, type SvgElement } from '../../src/plugin.ts';
import { FIXED_DAY } from './config.ts';
import type { Rendered } from './engine.ts';
import { hasUnreadMarks } from './marks.ts';
import { headerOf, splitAdvice } from './text.ts';

interface Rewording {
  message?: string;
  hint: string;
  /** Finds the place, where Mermaid gives none. */
  at?: RegExp;
}

/** Warnings whose advice is for those who embed Mermaid, put for an author. */
const REWORDED: Record<string, Rewording> = {
  ICON_NOT_RENDERED: { hint: 'Write it as set:name, such as lucide:database.', at: /\bfa[a-z]?:fa-|::icon|\bicon:/ },
  CALLBACK_IGNORED: {
    message: 'A click callback is not called, because diagrams run no script. Its tooltip, if any, is shown.',
    hint: 'Link to a page instead: `click A "/path"`.',
  },
  HTML_NOT_RENDERED: {
    message: 'HTML in a label is shown as typed.',
    hint: 'Use only simple tags such as <b>, <i> and <br>.',
    at: /<(?!\/|(?:b|i|br|em|strong)\b)[a-z]+[\s/>]/i,
  },
  MARKDOWN_NOT_READ: {
    message: 'Markdown is shown as typed here.',
    hint: 'Remove the stars.',
    at: /\*\*[^\s*]/,
  },
  THEME_UNAVAILABLE: { hint: 'Remove the setting, or use default, base, neutral, forest or dark.' },
  GANTT_UNKNOWN_TASK: { hint: `Name the id of another task. "Today" is ${FIXED_DAY} in every build.` },
  CONFIG_REMOVED_KEY: { hint: 'Remove the setting.' },
};

/** One is another name for a warning that is also given under its own. And HTML in labels is read either way. */
const isIrrelevant = ({ code, message }: Warning): boolean =>
  code === 'ICON_UNAVAILABLE' || (code.startsWith('CONFIG_') && /^Config key "(\w+\.)?htmlLabels"/.test(message));

/** Whether Mermaid warns of something that the picture gets right. */
function isFalse({ code, message }: Warning, { svg, parse }: Rendered): boolean {
  if (code === 'MARKDOWN_NOT_READ')
    return !findAll(svg, ({ name }) => name === 'text')
      .map(visibleText)
      .some(hasUnreadMarks);
  if (code !== 'STYLE_UNKNOWN_NODE') return false;
  // The style only came before its node or subgraph. A node that nothing else names has the style as its origin.
  const id = /"(.*)"/.exec(message)?.[1];
  const { vertices = [], subgraphs = [] } = parse.model as Record<string, { id: string; ast: string }[] | undefined>;
  return [...vertices, ...subgraphs].some((part) => part.id === id && !part.ast.startsWith('style:'));
}

export function warningsOf(rendered: Rendered, source: string): Problem[] {
  const { type, warnings, parse, settings, svg } = rendered;
  return [
    ...warnings
      .filter((warning) => !isIrrelevant(warning) && !isFalse(warning, rendered))
      .map((warning) => describe(warning, source)),
    // Mermaid drops the rest without a word.
    ...unknownLook(settings.lookName, source),
    ...(type === 'gantt' ? todayMarkerWarnings(parse.model, source) : []),
    ...(type === 'packet' || type === 'treemap' ? shortenedLabels(svg, source) : []),
  ];
}

function todayMarkerWarnings(model: unknown, source: string): Problem[] {
  const { todayMarker } = model as { todayMarker?: string };
  if (!todayMarker || todayMarker.trim() === 'off') return [];
  return [
    {
      message: 'The marker for today is not drawn, because it would be wrong the day after the build.',
      hint: 'Mark a fixed day instead: `Release : vert, 2026-03-01, 0d`.',
      ...positionAt(source, Math.max(0, source.search(/todayMarker/i))),
    },
  ];
}

function unknownLook(look: string | undefined, source: string): Problem[] {
  if (look === undefined || look === 'classic' || look === 'handDrawn') return [];
  const place = positionAt(source, Math.max(0, source.search(/\blook\b/)));
  return [
    { message: `The look "${look}" is ignored.`, hint: 'Use classic or handDrawn, or choose a theme.', ...place },
  ];
}

function shortenedLabels(svg: SvgElement, source: string): Problem[] {
  return findAll(svg, ({ name }) => name === 'text')
    .map(visibleText)
    .filter((label) => /(…|\.\.\.)$/.test(label) && !source.includes(label))
    .map((label) => ({
      message: `A label does not fit its box and is cut to "${label}".`,
      hint: 'Shorten the label.',
      ...positionAt(source, Math.max(0, source.indexOf(`"${label.replace(/\s*(…|\.\.\.)$/, '')}`))),
    }));
}

function describe(warning: Warning, source: string): Problem {
  const own = splitAdvice(warning.message);
  const reworded = REWORDED[warning.code];
  return {
    message: reworded?.message ?? own.message,
    hint: reworded?.hint ?? own.hint ?? 'Correct it or remove it.',
    ruleId: `mermaid/${warning.code.toLowerCase().replaceAll('_', '-')}`,
    ...positionAt(source, warning.range?.start ?? guessOffset(warning, source, reworded?.at)),
  };
}

/** Most warnings from drawing have no place, but they quote the key or the value at fault. */
function guessOffset(warning: Warning, source: string, pattern: RegExp | undefined): number {
  const key = (warning as { path?: string }).path?.split('.').at(-1);
  const quoted = [...warning.message.matchAll(/"([^"]+)"|`([^`]+)`/g)].map((match) => match[1] ?? match[2]);
  // Mermaid quotes `#35;` as the entity `&#35;`.
  const named = [key, ...quoted].map((text) => (text ? source.indexOf(text.replace(/&(#\d+);/g, '$1')) : -1));
  const offsets = [pattern ? source.search(pattern) : -1, ...named];
  return offsets.find((offset) => offset >= 0) ?? headerOf(source).offset;
}
