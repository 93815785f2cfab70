// Sequence diagrams, in Mermaid's syntax and in ZenUML's.
import type { Facts } from '../../../src/plugin.ts';
import { edge, flatten, given, heads, item, ownerIn, part, type Parsed, type Reader, type Reading } from './parts.ts';

const LATER_SECTIONS: Record<string, string> = { alt: 'else', par: 'and', par_over: 'and', critical: 'option' };

const TIPS: Record<string, string> = { point: 'open head', open: 'no head', cross: 'cross' };

/** A half arrow may be written from its head, as `solid_arrow_top_reverse` is a `solid_top`. */
function arrowOf(type: string): Facts {
  const arrow = type
    .replace(/_arrow|_reverse/g, '')
    .replace(/_(point|open|cross)$/, (_all, tip: string) => `, ${TIPS[tip]}`)
    .replaceAll('_', ' ');
  if (type.includes('reverse')) return { arrow, ...heads('arrow', false) };
  return { arrow, ...(type.startsWith('bidirectional') && heads('arrow', 'arrow')) };
}

function castOf({ participants, boxes, groups = boxes, hasImplicitStarter }: Parsed): Reading {
  const owner = ownerIn(groups, 'participants', 'ast');
  const styleOf = ({ kind, createdBy, destroyedBy, links = {} }: Parsed): Facts =>
    given({
      shape: kind,
      lifetime: [createdBy && 'created', destroyedBy && 'destroyed'].filter(Boolean),
      links: Object.entries(links).map(([name, url]) => `${name}: ${url}`),
    });
  return {
    nodes: [
      ...(hasImplicitStarter ? [{ id: '_STARTER_', ast: '_STARTER_', label: 'Caller' }] : []),
      ...participants.map((one: Parsed) => ({ ...part(one, one.id, owner(one.id)), style: styleOf(one) })),
    ],
    groups: groups.map((box: Parsed) => ({ ...part(box, box.ast), style: given({ colour: box.color }) })),
    order: 'sequence',
  };
}

export const sequence: Reader = (model) => {
  const edges: NonNullable<Reading['edges']> = [];
  const items: NonNullable<Reading['items']> = [];
  const names = new Map<string, string>(model.participants.map(({ id, label }: Parsed) => [id, label]));
  const numbering: string[] = [];
  const read = (statements: Parsed[], group?: string): void => {
    for (const one of statements) {
      if (one.kind === 'message') {
        const style = given({ ...arrowOf(one.arrow), activation: one.activation, 'central end': one.central });
        edges.push({ ...edge(one, one.from, one.to), group, facts: {}, style });
      } else if (one.kind === 'note') {
        const facts = { participants: one.participants.map((id: string) => names.get(id)) };
        items.push({ ...item('note', one, one.text), group, facts, style: { side: one.placement } });
      } else if (one.kind === 'activation') {
        const style = { participant: names.get(one.participant) };
        items.push({ ...item(one.active ? 'activation' : 'deactivation', one, ''), group, style });
      } else if (one.kind === 'rect') {
        items.push({ ...item('highlight', one, ''), id: one.ast, group, style: { colour: one.color } });
        read(one.statements, one.ast);
      } else if (one.kind === 'fragment') {
        for (const [i, { ast = one.ast, label, statements: inner }] of one.sections.entries()) {
          const keyword = i === 0 ? one.fragment : LATER_SECTIONS[one.fragment];
          items.push({ ...item('condition', { ast }, label), id: ast, group, facts: { keyword } });
          read(inner, ast);
        }
      } else numbering.push(one.visible ? `from ${one.start ?? 1} by ${one.step ?? 1}` : 'off');
    }
  };
  read(model.statements);
  return { ...castOf(model), edges, items, style: given({ numbering }) };
};

export const zenuml: Reader = (model) => ({
  ...castOf(model),
  edges: flatten(model.statements)
    .filter((statement) => 'from' in statement)
    .map((call) => ({ ...edge(call, call.from, call.to), facts: {}, style: { kind: call.kind } })),
});
