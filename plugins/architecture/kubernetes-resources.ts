// Reads what the picture needs out of Kubernetes manifests.
import type { Path } from '../../src/kit/data/index.ts';
import type { Document } from './documents.ts';
import { readField } from './fields.ts';
import { fieldsOfKind, WORKLOADS } from './kubernetes-fields.ts';
import { dig, listOf, mapOf, textOf, type Loose } from './system.ts';

export interface Resource {
  id: string;
  kind: string;
  name: string;
  namespace: string;
  value: unknown;
  spec: Loose;
  at: Document['at'];
}

export const isManifest = (value: unknown): boolean =>
  typeof dig(value, 'kind') === 'string' &&
  ['apiVersion', 'metadata', 'items'].some((key) => dig(value, key) !== undefined);

/** The resources that are drawn or referred to, and every kind that was seen. */
export function resourcesOf(documents: Document[]): { resources: Resource[]; kinds: string[] } {
  const found = new Map<string, Resource>();
  const kinds = new Set<string>();
  const collect = (given: unknown, document: Document, path: Path, listed?: string): void => {
    const kind = textOf(dig(given, 'kind')) ?? listed ?? '';
    const items = Array.isArray(given) ? given : kind.endsWith('List') ? listOf(dig(given, 'items')) : undefined;
    if (items)
      return items.forEach((item, i) =>
        collect(item, document, Array.isArray(given) ? [...path, i] : [...path, 'items', i], kind.slice(0, -4)),
      );
    if (/^[A-Z][A-Za-z\d]*$/.test(kind)) kinds.add(kind);
    const fields = fieldsOfKind(kind);
    if (!fields) return;
    const at: Document['at'] = (inner, part) => document.at([...path, ...inner], part);
    const value = readField(given, fields, { ...document, at });
    const name = textOf(dig(value, 'metadata', 'name')) ?? textOf(dig(value, 'metadata', 'generateName'));
    if (name === undefined) return;
    const namespace = textOf(dig(value, 'metadata', 'namespace')) ?? 'default';
    const id = `${namespace}/${kind}/${name}`;
    // A later one of the same name is a patch.
    if (!found.has(id))
      found.set(id, {
        id,
        kind,
        name,
        namespace,
        value,
        spec: mapOf(dig(value, 'spec')),
        at,
      });
  };
  for (const document of documents) collect(document.value, document, []);
  return { resources: [...found.values()], kinds: [...kinds] };
}

/** A live cluster lists the ReplicaSets and Pods of a Deployment too. They are the same part. */
export function topWorkloads(resources: Resource[]): Resource[] {
  const ids = new Set(resources.map(({ id }) => id));
  const isOwned = ({ value, namespace }: Resource): boolean =>
    listOf(dig(value, 'metadata', 'ownerReferences')).some((owner) =>
      ids.has(`${namespace}/${textOf(dig(owner, 'kind'))}/${textOf(dig(owner, 'name'))}`),
    );
  return resources.filter((resource) => WORKLOADS.has(resource.kind) && !isOwned(resource));
}

export const podOf = ({ kind, value, spec }: Resource): unknown =>
  kind === 'Pod' ? value : (dig(spec, 'jobTemplate', 'spec', 'template') ?? spec.template);

/** Variables and arguments as names and values, with those that come from a ConfigMap. */
export function environmentOf(workload: Resource, resources: Resource[]): [string, string][] {
  const configMap = (reference: unknown): Loose =>
    mapOf(
      dig(
        resources.find(({ id }) => id === `${workload.namespace}/ConfigMap/${textOf(dig(reference, 'name'))}`)?.value,
        'data',
      ),
    );
  const containers = ['containers', 'initContainers'].flatMap((key) => listOf(dig(podOf(workload), 'spec', key)));
  const pairs = containers.flatMap((container): unknown[][] => [
    ...listOf(dig(container, 'env')).map((variable) => {
      const reference = dig(variable, 'valueFrom', 'configMapKeyRef');
      return [
        dig(variable, 'name'),
        reference ? configMap(reference)[textOf(dig(reference, 'key')) ?? ''] : dig(variable, 'value'),
      ];
    }),
    ...listOf(dig(container, 'envFrom')).flatMap((source) => Object.entries(configMap(dig(source, 'configMapRef')))),
    // Under this name, only an address counts and not a bare word.
    ...listOf(dig(container, 'args')).map((argument) => ['NAME', argument]),
  ]);
  return pairs.map(([key, value]) => [textOf(key) ?? '', textOf(value) ?? '']);
}

/** The Services of an Ingress or a route, each with its paths. */
export function backendsOf({ spec, namespace }: Resource): { name: string; namespace: string; paths: string[] }[] {
  const found = new Map<string, ReturnType<typeof backendsOf>[number]>();
  const add = (backend: unknown, paths: unknown[]): void => {
    const name = textOf(dig(backend, 'service', 'name') ?? dig(backend, 'serviceName') ?? dig(backend, 'name'));
    if (name === undefined) return;
    const own = textOf(dig(backend, 'namespace')) ?? namespace;
    const all = [...(found.get(`${own}/${name}`)?.paths ?? []), ...paths.flatMap((path) => textOf(path) ?? [])];
    found.set(`${own}/${name}`, { name, namespace: own, paths: [...new Set(all)] });
  };
  add(spec.defaultBackend ?? spec.backend, []);
  for (const rule of listOf(spec.rules)) {
    for (const path of listOf(dig(rule, 'http', 'paths'))) add(dig(path, 'backend'), [dig(path, 'path')]);
    for (const backend of listOf(dig(rule, 'backendRefs')))
      add(
        backend,
        listOf(dig(rule, 'matches')).map((match) => dig(match, 'path', 'value')),
      );
  }
  return [...found.values()];
}
