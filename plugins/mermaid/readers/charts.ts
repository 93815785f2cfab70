// The types that have values and entries in place of nodes and edges.
import { astOf, flatten, given, item, words, type Parsed, type Reader } from './parts.ts';

const holder = (kind: string, parsed: Parsed, text: string) => ({ ...item(kind, parsed, text), id: astOf(parsed) });

/** The branches of a tree, each in its parent. */
function branches(roots: Parsed[], kind: string, more: (branch: Parsed) => Parsed) {
  const all = flatten(roots);
  const parents = new Map(all.flatMap((one) => one.children.map((child: Parsed) => [child, astOf(one)])));
  return all.map((one) => ({ ...holder(kind, one, one.name), group: parents.get(one) as string, ...more(one) }));
}

const rangeOf = ({ categories, min, max, explicit }: Parsed): Parsed =>
  categories ? { categories: categories.map(words) } : { range: explicit !== false && `${min}–${max}` };

export const CHARTS: Record<string, Reader> = {
  pie: ({ sections, showData }) => ({
    items: sections.map((slice: Parsed) => ({
      ...item('slice', slice, slice.label),
      facts: { value: slice.value },
      style: {},
    })),
    style: given({ showData }),
  }),
  xychart: ({ xAxis, yAxis, plots, orientation }) => ({
    items: [
      ...Object.entries({ 'x-axis': xAxis, 'y-axis': yAxis })
        .filter(([, axis]) => axis.ast)
        .map(([kind, axis]) => ({ ...item(kind, axis, axis.title), facts: given(rangeOf(axis)), style: {} })),
      ...plots.map((plot: Parsed) => ({
        ...item('series', plot, plot.name),
        facts: given({
          values: plot.values.map((y: number, i: number) =>
            xAxis.categories?.[i] ? `${words(xAxis.categories[i])}: ${y}` : String(y),
          ),
          labels: plot.pointLabels,
        }),
        style: { kind: plot.kind },
      })),
    ],
    style: given({ orientation }),
  }),
  quadrantChart: ({ xAxis, yAxis, quadrants, points }) => ({
    items: [
      ...Object.entries({ 'x-axis': xAxis, 'y-axis': yAxis }).flatMap(([kind, axis]) =>
        axis ? item(kind, axis, [axis.start?.text, axis.end?.text].filter(Boolean).join(' → ')) : [],
      ),
      ...quadrants.flatMap((one: Parsed | undefined, i: number) =>
        one ? { ...item('quadrant', one, one.text), style: { number: i + 1 } } : [],
      ),
      ...points.map((point: Parsed) => ({
        ...item('point', point, point.label.text),
        facts: { 'x value': point.x, 'y value': point.y },
        style: given({ class: point.className, ...point.styles }),
      })),
    ],
  }),
  radar: ({ axes, curves, options }) => ({
    items: [
      ...axes.map((axis: Parsed) => item('axis', axis, axis.label)),
      ...curves.map((curve: Parsed) => {
        const values = curve.entries.map(({ axis, value }: Parsed, i: number) => {
          const { label } = axes.find(({ name }: Parsed) => name === axis) ?? axes[i] ?? {};
          return `${words(label)}: ${value}`;
        });
        return { ...item('curve', curve, curve.label), facts: { values }, style: {} };
      }),
    ],
    style: given(options),
  }),
  gantt: ({ sections, tasks, clicks, ...model }) => ({
    items: [
      ...sections.map((section: Parsed) => holder('section', section, section.text)),
      ...tasks.map((task: Parsed) => ({
        ...item('task', task, task.text),
        group: sections[task.section]?.ast,
        link: clicks.find(({ ids }: Parsed) => ids.includes(task.id))?.href,
        facts: given({ start: task.start, end: task.end, tags: task.tags }),
        style: {},
      })),
    ],
    style: given({
      'date format': model.dateFormat,
      'axis format': model.axisFormat,
      'tick interval': model.tickInterval,
      'excluded days': model.excludes,
      'included days': model.includes,
    }),
  }),
  journey: ({ sections, tasks }) => ({
    items: [
      ...sections.map((section: Parsed) => holder('section', section, section.name)),
      ...tasks.map((task: Parsed) => ({
        ...item('task', task, task.name),
        group: sections[task.sectionIndex]?.ast,
        facts: given({ score: task.score, people: task.people }),
        style: {},
      })),
    ],
  }),
  timeline: ({ sections, periods }) => ({
    items: [
      ...sections.map((section: Parsed) => holder('section', section, section.text)),
      ...periods.flatMap((period: Parsed) => [
        { ...holder('period', period, period.text), group: sections[period.section]?.ast },
        ...period.events.map((event: Parsed) => ({ ...item('event', event, event.text), group: period.ast })),
      ]),
    ],
  }),
  kanban: ({ items, columns }) => ({
    items: columns.flatMap(({ item: index, cards }: Parsed) => [
      holder('column', items[index], items[index].label),
      ...cards.map((at: number) => {
        const { label, priority, assigned, ticket } = items[at];
        const facts = given({ ticket, assignee: assigned, priority });
        return { ...item('card', items[at], label), group: items[index].ast, facts };
      }),
    ]),
  }),
  packet: ({ fields }) => ({
    items: fields.map((field: Parsed) => ({
      ...item('field', field, field.label),
      facts: { bits: `${field.start}–${field.end}` },
    })),
  }),
  treemap: ({ roots }) => ({ items: branches(roots, 'area', ({ value }) => ({ facts: given({ value }) })) }),
  treeView: ({ roots }) => ({
    items: branches(roots, 'entry', ({ description, icon }) => ({
      facts: given({ description }),
      style: given({ icon }),
    })),
  }),
};
