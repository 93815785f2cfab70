// Sources that several tests draw.
import { fence } from './pages.js';

const STEPS = 'Plan Write Review Build Test Stage Approve Release Watch Learn Report Archive'.split(' ');

/** A sideways flowchart of that many steps. */
export const chain = (length) =>
  `flowchart LR\n  ${Array.from({ length }, (_, i) => `n${i}[${STEPS[i % STEPS.length]} step ${i + 1}]`).join(' --> ')}`;

/** Nothing can make a row of this many blocks narrow. */
export const crowd = (count) => `block\n${Array.from({ length: count }, (_, i) => `  Service${i}`).join('\n')}`;

/** A drill-down whose two charts are both too wide for a column. */
export const drillDown = (meta = '') => `\`\`\`\`mmdx fit=scroll ${meta}
<!-- mmdx
{ "entry": "main", "links": [{ "from": "main", "label": "Plan step 1", "to": "detail" }] }
-->

## chart main Main

${fence('mermaid', chain(9))}
## chart detail Detail

${fence('mermaid', chain(8).replaceAll('step', 'part'))}\`\`\`\`
`;
