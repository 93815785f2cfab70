// Mermaid's diagram types, each loaded on first use, and each with our text, graph layout and corrections around it.
import type { DiagramPlugin } from '@mermaid-js/core';
import type { Mermaid } from 'mermaid';
import { withNarrowConfig } from './fit.ts';
import { withGraphLayout } from './graph/layout.ts';
import { withOurText } from './labels.ts';

/** Each adapter is typed by its own plugin. */
async function adapted(module: Promise<object>, own?: Promise<{ adapt: Function }>): Promise<DiagramPlugin> {
  const [exports, adapter] = await Promise.all([module, own]);
  const plugin = Object.values(exports).find((one) => one.parse && one.render) as DiagramPlugin;
  const { layout, render } = plugin;
  return {
    ...plugin,
    render: (model, laidOut, context, writer) => render(model, laidOut, withOurText(context), writer),
    layout:
      layout &&
      ((model, given) => {
        const context = withGraphLayout(withNarrowConfig(withOurText(given)));
        return adapter ? adapter.adapt(model, context, layout) : layout(model, context);
      }),
  };
}

const LOADERS = {
  agentflow: () => adapted(import('@mermaid-js/diagram-agentflow'), import('./types/plain-graph.ts')),
  architecture: () => adapted(import('@mermaid-js/diagram-architecture')),
  block: () => adapted(import('@mermaid-js/diagram-block')),
  c4: () => adapted(import('@mermaid-js/diagram-c4'), import('./types/c4.ts')),
  class: () => adapted(import('@mermaid-js/diagram-class'), import('./types/class.ts')),
  cynefin: () => adapted(import('@mermaid-js/diagram-cynefin')),
  er: () => adapted(import('@mermaid-js/diagram-er'), import('./types/er.ts')),
  eventmodeling: () => adapted(import('@mermaid-js/diagram-eventmodeling')),
  flowchart: () => adapted(import('@mermaid-js/diagram-flowchart'), import('./types/flowchart.ts')),
  gantt: () => adapted(import('@mermaid-js/diagram-gantt'), import('./types/gantt.ts')),
  gitGraph: () => adapted(import('@mermaid-js/diagram-gitgraph'), import('./types/git-graph.ts')),
  info: () => adapted(import('@mermaid-js/diagram-info')),
  ishikawa: () => adapted(import('@mermaid-js/diagram-ishikawa')),
  journey: () => adapted(import('@mermaid-js/diagram-journey'), import('./types/journey.ts')),
  json: () => adapted(import('@mermaid-js/diagram-json')),
  kanban: () => adapted(import('@mermaid-js/diagram-kanban')),
  mindmap: () => adapted(import('@mermaid-js/diagram-mindmap')),
  packet: () => adapted(import('@mermaid-js/diagram-packet')),
  pie: () => adapted(import('@mermaid-js/diagram-pie'), import('./types/pie.ts')),
  quadrantChart: () => adapted(import('@mermaid-js/diagram-quadrant'), import('./types/quadrant.ts')),
  radar: () => adapted(import('@mermaid-js/diagram-radar')),
  railroad: () => adapted(import('@mermaid-js/diagram-railroad')),
  requirement: () => adapted(import('@mermaid-js/diagram-requirement'), import('./types/requirement.ts')),
  sankey: () => adapted(import('@mermaid-js/diagram-sankey'), import('./types/sankey.ts')),
  sequence: () => adapted(import('@mermaid-js/diagram-sequence'), import('./types/sequence.ts')),
  state: () => adapted(import('@mermaid-js/diagram-state'), import('./types/state.ts')),
  timeline: () => adapted(import('@mermaid-js/diagram-timeline'), import('./types/timeline.ts')),
  treeView: () => adapted(import('@mermaid-js/diagram-treeview')),
  treemap: () => adapted(import('@mermaid-js/diagram-treemap')),
  usecase: () => adapted(import('@mermaid-js/diagram-usecase'), import('./types/plain-graph.ts')),
  venn: () => adapted(import('@mermaid-js/diagram-venn')),
  wardley: () => adapted(import('@mermaid-js/diagram-wardley')),
  xychart: () => adapted(import('@mermaid-js/diagram-xychart'), import('./types/xy-chart.ts')),
  zenuml: () => adapted(import('@mermaid-js/diagram-zenuml')),
};

export const registerDiagrams = (mermaid: Mermaid): Promise<void> =>
  mermaid.registerPlugins(
    Object.entries(LOADERS).map(([id, loader]) => ({ id, loader })) as Parameters<Mermaid['registerPlugins']>[0],
  );
