// The fields of each kind of Kubernetes resource that are read. Other kinds, Secrets among them, are not read at all.
import { HIDDEN, list, record, text, type Field } from './fields.ts';

/** Looser than DNS names, as manifests in docs have placeholders such as `<name>` and `${APP}`. */
const WORD = /^[\p{L}\p{N}_.*$<>{}()-]*$/u;

const HOST = text('a host name', WORD);
/** Several words must stand on one line, since YAML joins a stray line to the value above it with a space. */
export const NAME = text('a name', {
  test: (value, source) =>
    value.split(' ').every((word) => WORD.test(word)) && (!value.includes(' ') || source.includes(value)),
});
const PORT = text('a port', /^(?:\d+|[$<{][\w$<>{}()-]+)$/);
const PATH = text('a path that starts with /', /^(?:[/^(.*$]\S*|[\w/-]*)$/);
const REFERENCE = record({ name: NAME, namespace: NAME });
export const KIND = /^[A-Z][A-Za-z\d]*$/;
const OBJECT = {
  name: NAME,
  namespace: NAME,
  kind: text('a kind, such as Service', KIND),
  group: HIDDEN,
  apiGroup: HIDDEN,
};
const MIRRORS = list(record({ requestMirror: record({ backendRef: record(OBJECT) }) }));
const BACKEND = record({
  ...OBJECT,
  serviceName: NAME,
  service: REFERENCE,
  resource: record(OBJECT),
  filters: MIRRORS,
});
const GATEWAY = record({ parentRef: record(OBJECT), listeners: list(record({ port: PORT })) });
const CLAIM = record({
  resources: record({
    requests: record({ storage: text('a size, such as 10Gi', /^(?:[\d.]+(?:e\d+|[a-z]{0,2})|[$<{][\w$<>{}()-]+)$/i) }),
  }),
});

const CONTAINERS = list(record({ image: HIDDEN, env: HIDDEN, envFrom: HIDDEN, command: HIDDEN, args: HIDDEN }));
const POD_SPEC = record({
  containers: CONTAINERS,
  initContainers: CONTAINERS,
  volumes: list(record({ persistentVolumeClaim: record({ claimName: NAME }) })),
});
const POD = record({ metadata: record({ labels: HIDDEN }), spec: POD_SPEC });
const WORKLOAD = record({
  replicas: HIDDEN,
  template: POD,
  jobTemplate: record({ spec: record({ template: POD }) }),
  volumeClaimTemplates: list(record({ metadata: REFERENCE, spec: CLAIM })),
});

const ROUTE = record({
  hostnames: list(HOST),
  parentRefs: list(record(OBJECT)),
  defaultBackend: BACKEND,
  backend: BACKEND,
  rules: list(
    record({
      host: HOST,
      http: record({ paths: list(record({ path: PATH, backend: BACKEND })) }),
      matches: list(record({ path: record({ value: PATH }) })),
      backendRefs: list(BACKEND),
      filters: MIRRORS,
    }),
  ),
});

export const WORKLOADS = new Set(
  'Deployment StatefulSet DaemonSet ReplicaSet ReplicationController Job CronJob Pod Rollout'.split(' '),
);

export const ROUTES = ['HTTPRoute', 'GRPCRoute', 'TLSRoute', 'TCPRoute', 'UDPRoute'];

const SPECS: Record<string, Field> = {
  ...Object.fromEntries([...WORKLOADS].map((kind) => [kind, kind === 'Pod' ? POD_SPEC : WORKLOAD])),
  Service: record({
    type: text('a type of Service', /^(?:ClusterIP|NodePort|LoadBalancer|ExternalName|[$<{][\w$<>{}()-]+)$/i),
    ports: list(record({ port: PORT })),
    externalName: HOST,
    selector: HIDDEN,
  }),
  PersistentVolumeClaim: CLAIM,
  Gateway: GATEWAY,
  ListenerSet: GATEWAY,
  ...Object.fromEntries(['Ingress', ...ROUTES].map((kind) => [kind, ROUTE])),
};

const METADATA = record({ name: NAME, generateName: NAME, namespace: NAME, labels: HIDDEN, ownerReferences: HIDDEN });

/** The API groups of each kind. Others use the same names: Knative has a Service, and Istio a Gateway. */
const GROUPS: [kinds: RegExp, groups: RegExp][] = [
  [/^(Deployment|StatefulSet|DaemonSet|ReplicaSet)$/, /^(apps|extensions|)$/],
  [/Job$/, /^(batch|)$/],
  [/^Rollout$/, /^argoproj\.io$/],
  [/^Ingress$/, /^(networking\.k8s\.io|extensions|)$/],
  [/^(Gateway|ListenerSet)$|Route$/, /^(gateway\.networking\.k8s\.io|networking\.x-k8s\.io|)$/],
];

/** `group` is left out where a manifest has no `apiVersion`. */
export function fieldsOfKind(kind: string, group: string | undefined): Field | undefined {
  if (group !== undefined && !(GROUPS.find(([kinds]) => kinds.test(kind))?.[1] ?? /^(core|)$/).test(group))
    return undefined;
  if (kind === 'ConfigMap') return record({ metadata: HIDDEN, data: HIDDEN });
  return Object.hasOwn(SPECS, kind) ? record({ metadata: METADATA, spec: SPECS[kind]! }) : undefined;
}
