/** By Mermaid's name for a diagram type: the kind in words, then the keywords that open it. */
const TYPES: Record<string, [kind: string, ...keywords: string[]]> = {
  'flowchart-v2': ['Flowchart', 'flowchart', 'graph'],
  'flowchart-elk': ['Flowchart', 'flowchart-elk'],
  sequence: ['Sequence diagram', 'sequenceDiagram'],
  classDiagram: ['Class diagram', 'classDiagram'],
  stateDiagram: ['State diagram', 'stateDiagram-v2', 'stateDiagram'],
  er: ['Entity relationship diagram', 'erDiagram'],
  agentflow: ['Agent flow', 'agentflow-beta'],
  architecture: ['Architecture diagram', 'architecture-beta'],
  block: ['Block diagram', 'block', 'block-beta'],
  c4: ['C4 diagram', 'C4Context', 'C4Container', 'C4Component', 'C4Dynamic', 'C4Deployment'],
  c4beta: ['C4 diagram', 'c4-beta'],
  cynefin: ['Cynefin diagram', 'cynefin-beta'],
  eventmodeling: ['Event model', 'eventmodeling'],
  gantt: ['Gantt chart', 'gantt'],
  gitGraph: ['Git graph', 'gitGraph'],
  info: ['Mermaid version', 'info'],
  ishikawa: ['Cause and effect diagram', 'ishikawa-beta'],
  journey: ['User journey', 'journey'],
  json: ['JSON diagram', 'json'],
  kanban: ['Kanban board', 'kanban'],
  mindmap: ['Mind map', 'mindmap'],
  packet: ['Packet diagram', 'packet', 'packet-beta'],
  pie: ['Pie chart', 'pie'],
  quadrantChart: ['Quadrant chart', 'quadrantChart'],
  radar: ['Radar chart', 'radar-beta'],
  railroad: ['Syntax diagram', 'railroad-beta'],
  railroadAbnf: ['Syntax diagram', 'railroad-abnf-beta'],
  railroadEbnf: ['Syntax diagram', 'railroad-ebnf-beta'],
  railroadPeg: ['Syntax diagram', 'railroad-peg-beta'],
  requirement: ['Requirement diagram', 'requirementDiagram'],
  sankey: ['Sankey diagram', 'sankey', 'sankey-beta'],
  swimlane: ['Swimlane diagram', 'swimlane-beta'],
  timeline: ['Timeline', 'timeline'],
  treemap: ['Treemap', 'treemap-beta'],
  treeView: ['Tree', 'treeView-beta'],
  usecase: ['Use case diagram', 'usecase-beta'],
  venn: ['Venn diagram', 'venn-beta'],
  wardley: ['Wardley map', 'wardley-beta'],
  xychart: ['Chart', 'xychart', 'xychart-beta'],
  yaml: ['YAML diagram', 'yaml'],
  zenuml: ['Sequence diagram', 'zenuml'],
};

export const KEYWORDS = Object.values(TYPES).flatMap(([, ...keywords]) => keywords);

export const kindOf = (type: string): string => TYPES[type]?.[0] ?? 'Diagram';

/** The types that are written and drawn as flowcharts. */
export const FLOWCHARTS = ['flowchart-v2', 'flowchart-elk', 'swimlane', 'agentflow'];
