// Ingresses, Gateways and routes, and what they lead to.
import { nearest, type DrawContext } from '../../src/plugin.ts';
import { lookOfKind, type SceneEdge } from '../../src/kit/scene/index.ts';
import { ROUTES } from './kubernetes-fields.ts';
import type { Resource } from './kubernetes-resources.ts';
import { dig, listOf, namesOf, textOf, type Part } from './system.ts';

interface Target {
  id: string;
  kind: string;
  name: string;
  namespace: string;
  /** Whether it is of a kind that would be drawn if its manifest were here. */
  isKnown: boolean;
}

const GATEWAY_API = 'gateway.networking.k8s.io';

/** `usual` is the kind and the group that a reference has when it names none. */
function targetOf(reference: unknown, holder: Resource, usual: [kind: string, group: string]): Target | undefined {
  const own = dig(reference, 'resource') ?? dig(reference, 'service') ?? reference;
  const name = textOf(dig(own, 'name') ?? dig(own, 'serviceName'));
  if (name === undefined) return undefined;
  const kind = textOf(dig(own, 'kind')) ?? usual[0];
  const group = textOf(dig(own, 'group') ?? dig(own, 'apiGroup')) ?? (kind === usual[0] ? usual[1] : undefined);
  const namespace = textOf(dig(own, 'namespace')) ?? holder.namespace;
  const isKnown =
    kind === 'Service'
      ? /^(|core)$/.test(group ?? '')
      : /^(Gateway|ListenerSet)$/.test(kind) && (group ?? GATEWAY_API) === GATEWAY_API;
  return { id: `${namespace}/${isKnown ? '' : '*'}${kind}/${name}`, kind, name, namespace, isKnown };
}

function backendsOf(route: Resource): { target: Target; paths: string[]; kind: string }[] {
  const found = new Map<string, ReturnType<typeof backendsOf>[number]>();
  const add = (backend: unknown, paths: unknown[], kind = 'routes to'): void => {
    const target = targetOf(backend, route, ['Service', '']);
    if (!target) return;
    const all = [...(found.get(target.id)?.paths ?? []), ...paths.flatMap((path) => textOf(path) ?? [])];
    found.set(target.id, { target, paths: [...new Set(all)], kind: found.get(target.id)?.kind ?? kind });
  };
  const { defaultBackend, backend: old, rules } = route.spec;
  add(defaultBackend ?? old, []);
  for (const rule of listOf(rules)) {
    for (const path of listOf(dig(rule, 'http', 'paths'))) add(dig(path, 'backend'), [dig(path, 'path')]);
    const paths = listOf(dig(rule, 'matches')).map((match) => dig(match, 'path', 'value'));
    const backends = listOf(dig(rule, 'backendRefs'));
    for (const backend of backends) add(backend, paths);
    for (const filter of [rule, ...backends].flatMap((holder) => listOf(dig(holder, 'filters'))))
      add(dig(filter, 'requestMirror', 'backendRef'), [], 'mirrors to');
  }
  return [...found.values()];
}

function routePart({ id, kind, name, namespace, spec }: Resource): Part {
  const hosts = [...listOf(spec.rules).flatMap((rule) => textOf(dig(rule, 'host')) ?? []), ...namesOf(spec.hostnames)];
  const ports = new Set(listOf(spec.listeners).flatMap((listener) => textOf(dig(listener, 'port')) ?? []));
  const detail = [ports.size > 0 ? `${kind} :${[...ports].join(', ')}` : kind, ...new Set(hosts)].join('\n');
  return { id, name, label: name, within: [namespace], ...lookOfKind('gateway'), detail };
}

/** For what is only referred to. */
const standIn = ({ id, kind, name, namespace, isKnown }: Target): Part => ({
  id,
  name,
  label: name,
  detail: isKnown ? `${kind}, not found` : kind,
  hue: 'gray',
  shape: 'pill',
  dashed: isKnown,
  within: [namespace],
});

export function readRoutes(
  resources: Resource[],
  { warn }: DrawContext,
): { parts: Part[]; standIns: Part[]; links: SceneEdge[] } {
  const routes = ['Gateway', 'ListenerSet', 'Ingress', ...ROUTES].flatMap((kind) =>
    resources.filter((one) => one.kind === kind),
  );
  const ids = new Set(resources.map(({ id }) => id));
  const standIns: Part[] = [];
  const links: SceneEdge[] = [];
  for (const route of routes) {
    for (const reference of listOf(route.spec.parentRefs ?? route.spec.parentRef)) {
      const parent = targetOf(reference, route, ['Gateway', GATEWAY_API]);
      if (!parent) continue;
      // A Gateway often belongs to another team, so its absence is no fault.
      if (!ids.has(parent.id)) standIns.push({ ...standIn(parent), detail: parent.kind });
      links.push({ from: parent.id, to: route.id, kind: 'routes to' });
    }
    for (const { target, paths, kind } of backendsOf(route)) {
      if (target.isKnown && !ids.has(target.id) && !standIns.some(({ id }) => id === target.id)) {
        const match = nearest(
          target.name,
          resources.flatMap((one) => (one.kind === target.kind ? one.name : [])),
        );
        warn({
          ruleId: 'architecture/unmatched',
          message: `The ${route.kind} "${route.name}" leads to the ${target.kind} "${target.name}", which is not here.`,
          hint: match ? `Did you mean "${match}"?` : 'Add its manifest.',
          ...route.at(['spec']),
        });
      }
      if (!ids.has(target.id)) standIns.push(standIn(target));
      links.push({ from: route.id, to: target.id, label: paths.join(', '), kind });
    }
  }
  return { parts: routes.map(routePart), standIns, links };
}
