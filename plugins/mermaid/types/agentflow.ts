import { agentflow } from '@mermaid-js/diagram-agentflow';
import { defineType } from '../diagram-type.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';
import flowchart from './flowchart/index.ts';
import { read } from './flowchart/read.ts';

export default defineType(agentflow, {
  kind: 'Agent flow',
  config: flowchart.config,
  isPlain: true,
  layout: sharedAdapter({ section: 'agentflow', wrapsNodes: true }),
  restyle: flowchart.restyle,
  check: flowchart.check,
  read: (model) => read({ ...model, subgraphs: model.flows }),
});
