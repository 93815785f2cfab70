import { zenuml, type ZenumlModel } from '@mermaid-js/diagram-zenuml';
import { defineType } from '../diagram-type.ts';
import { edge, given, ownersOf, part } from '../parts.ts';

type Statements = ZenumlModel['statements'];

const flatten = (statements: Statements): Statements =>
  statements.flatMap((one) => {
    const bodies = 'sections' in one ? one.sections : 'statements' in one ? [one] : [];
    return [one, ...bodies.flatMap((body) => flatten(body.statements ?? []))];
  });

export default defineType(zenuml, {
  kind: 'Sequence diagram',
  isPlain: true,
  rules: {
    'zenuml-frame-background': () => 'remove',
    // The frame is a filled rectangle, with a smaller one in the page's colour over it.
    'zenuml-frame-outline'({ attrs }) {
      Object.assign(attrs, { stroke: attrs.fill, 'stroke-width': '2', fill: 'none' });
    },
  },
  read({ participants, groups, statements, hasImplicitStarter }) {
    const owners = ownersOf(groups.map((group) => [group.ast, group.participants]));
    return {
      nodes: [
        ...(hasImplicitStarter ? [{ id: '_STARTER_', ast: '_STARTER_', label: 'Caller' }] : []),
        ...participants.map((one) => ({
          ...part(one, one.id, owners.get(one.id)),
          style: given({ shape: one.kind, lifetime: one.createdBy && ['created'] }),
        })),
      ],
      groups: groups.map((group) => ({ ...part(group, group.ast), style: given({ colour: group.color }) })),
      edges: flatten(statements).flatMap((call) =>
        'from' in call ? { ...edge(call, call.from, call.to), facts: {}, style: { kind: call.kind } } : [],
      ),
      order: 'sequence',
    };
  },
});
