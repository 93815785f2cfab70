import picomatch from 'picomatch';
import { DiagramError, nearest, type DrawContext } from '../../src/plugin.ts';
import type { Part, System } from './system.ts';

const itemsOf = (written = ''): string[] =>
  written
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** Applies `include`, `exclude` and `labels`. A name that matches nothing has gone stale, and is a warning. */
export function trim(system: System, { options, warn }: DrawContext): System {
  const matching = (option: string, pattern: string, namesOf: (part: Part) => string[]): Part[] => {
    const matches = picomatch(pattern, { nocase: true, bash: true });
    const found = system.parts.filter((part) => namesOf(part).some((name) => name === pattern || matches(name)));
    if (found.length > 0) return found;
    const match = nearest(pattern, system.parts.flatMap(namesOf));
    warn({
      ruleId: 'architecture/unmatched',
      message: `${option}: no part is called "${pattern}".`,
      hint: match ? `Did you mean "${match}"?` : 'Remove it.',
    });
    return [];
  };
  const chosen = (option: string): Set<Part> =>
    new Set(
      itemsOf(options[option]).flatMap((pattern) =>
        matching(option, pattern, ({ name, within, aliases = [] }) => [name, ...within, ...aliases]),
      ),
    );
  const [included, excluded] = [chosen('include'), chosen('exclude')];
  const labels = new Map(
    itemsOf(options.labels).flatMap((item) => {
      const [, name, label] = /^(.+?)\s*[=:]\s*(.+)$/.exec(item) ?? [];
      if (!name)
        throw new DiagramError({
          ruleId: 'fence/option',
          message: `labels: "${item}" gives no label.`,
          hint: 'Write labels="db=Orders, web=Shop".',
        });
      return matching('labels', name, (part) => [part.name]).map((part) => [part, label!] as const);
    }),
  );
  const parts = system.parts
    .filter((part) => (options.include === undefined || included.has(part)) && !excluded.has(part))
    .map((part) => ({ ...part, label: labels.get(part) ?? part.label }));
  if (parts.length === 0)
    throw new DiagramError({
      ruleId: 'fence/option',
      message: 'include and exclude leave no part to draw.',
      hint: 'Loosen them.',
    });
  const ids = new Set(parts.map(({ id }) => id));
  return { ...system, parts, links: system.links.filter(({ from, to }) => ids.has(from) && ids.has(to)) };
}
