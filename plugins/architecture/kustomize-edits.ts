// What a kustomization changes in all of its resources: namespace, names, labels, replicas and images.
import { podPathOf, type Manifest } from './kubernetes-resources.ts';
import { strategicMerge } from './patches.ts';
import { dig, listOf, mapOf, textOf, type Loose } from './system.ts';

/** A manifest, with every name that it has had. A patch may use any of them. */
export interface Built extends Manifest {
  names: string[];
}

export const nameOf = ({ value }: Manifest): string => textOf(dig(value, 'metadata', 'name')) ?? '';

const nested = (path: string[], value: unknown): unknown => path.reduceRight((inner, key) => ({ [key]: inner }), value);

function set(manifest: Manifest, path: string[], value: unknown): void {
  manifest.value = strategicMerge(manifest.value, nested(path, value));
}

/** A copy in which `change` has replaced each map. `key` is the name of the field that holds it. */
function mapped(value: unknown, change: (map: Loose, key: string) => Loose, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => mapped(item, change, key));
  if (mapOf(value) !== value) return value;
  return change(
    Object.fromEntries(Object.entries(mapOf(value)).map(([name, inner]) => [name, mapped(inner, change, name)])),
    key,
  );
}

/** The fields that name another resource: the field that holds each, its own name, and the kind that it names. */
const REFERENCES: [holder: RegExp, field: string, kind: string][] = [
  [/^service$/, 'name', 'Service'],
  [/^(defaultBackend|backend)$/, 'serviceName', 'Service'],
  [/^persistentVolumeClaim$/, 'claimName', 'PersistentVolumeClaim'],
  [/^configMap(Key)?Ref$/, 'name', 'ConfigMap'],
];
/** Kustomize follows these only where `configurations` tell it to. */
const ROUTE_REFERENCES: typeof REFERENCES = [
  [/^backendRefs?$/, 'name', 'Service'],
  [/^parentRefs?$/, 'name', 'Gateway'],
];

function rename(all: Built[], prefix: string, suffix: string, references: typeof REFERENCES): void {
  const own = new Set(all.map((one) => `${one.kind}/${nameOf(one)}`));
  for (const one of all) {
    one.names.push(prefix + nameOf(one) + suffix);
    set(one, ['metadata', 'name'], one.names.at(-1));
    one.value = mapped(one.value, (map, key) => {
      const [, field] =
        references.find(([holder, name, kind]) => holder.test(key) && own.has(`${kind}/${textOf(map[name])}`)) ?? [];
      return field ? { ...map, [field]: prefix + textOf(map[field]) + suffix } : map;
    });
  }
}

function label(one: Built, { pairs, includeSelectors, includeTemplates }: Loose): void {
  set(one, ['metadata', 'labels'], mapOf(pairs));
  const pod = podPathOf(one);
  if (pod && (includeSelectors || includeTemplates)) set(one, [...pod, 'metadata', 'labels'], mapOf(pairs));
  if (includeSelectors && one.kind === 'Service') set(one, ['spec', 'selector'], mapOf(pairs));
}

export function editAll(all: Built[], settings: Loose): void {
  const [namespace, prefix = '', suffix = ''] = ['namespace', 'namePrefix', 'nameSuffix'].map((key) =>
    textOf(settings[key]),
  );
  if (prefix || suffix)
    rename(all, prefix, suffix, [...REFERENCES, ...(settings.configurations ? ROUTE_REFERENCES : [])]);
  const labels = [
    ...listOf(settings.labels),
    ...listOf(settings.commonLabels).map((pairs) => ({ pairs, includeSelectors: true })),
  ];
  for (const one of all) {
    if (namespace) set(one, ['metadata', 'namespace'], namespace);
    for (const entry of labels) label(one, mapOf(entry));
    const replicas = listOf(settings.replicas).find((entry) => one.names.includes(textOf(dig(entry, 'name'))!));
    if (replicas && /^(Deployment|ReplicaSet|ReplicationController|StatefulSet)$/.test(one.kind))
      set(one, ['spec', 'replicas'], dig(replicas, 'count'));
    for (const { name, newName } of listOf(settings.images).map(mapOf))
      one.value = mapped(one.value, (map) =>
        newName && textOf(map.image)?.replace(/(:[^/]*|@.*)$/, '') === name ? { ...map, image: newName } : map,
      );
  }
}
