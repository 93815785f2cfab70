// The fields of a Compose file that are read, with the forms that the Compose specification gives them.
import type { Path } from '../../src/kit/data/index.ts';
import type { Document } from './documents.ts';
import { HIDDEN, list, readField, record, text, type Field } from './fields.ts';
import { mapOf } from './system.ts';

const INNERMOST_VARIABLE = /\$\{(\w+)(?::?([-?+])((?:[^{}$]|\$(?!\{))*))?\}/g;

/** A variable shows as its default or its name. Neither the environment nor .env is read. */
export function withDefaults(value: string): string {
  const once = value.replace(INNERMOST_VARIABLE, (_, name, sign, fallback) =>
    sign === '+' ? '' : sign === '-' && fallback ? fallback : `$${name}`,
  );
  return once === value ? value : withDefaults(once);
}

/** A copy of nested maps that lacks one path. */
export function without(value: unknown, [step, ...rest]: Path): unknown {
  if (step === undefined) return undefined;
  if (!Object.hasOwn(mapOf(value), step)) return value;
  const { [step as string]: inner, ...others } = mapOf(value);
  return rest.length > 0 ? { ...mapOf(value), [step]: without(inner, rest) } : others;
}

const interpolated = (expected: string, pattern: RegExp): ReturnType<typeof text> =>
  text(expected, { test: (value) => pattern.test(withDefaults(value)) });

const NUMBER = String.raw`(?:\d+|\$[a-z_]\w*)`;
const RANGE = `${NUMBER}(?:-${NUMBER})?`;
const PROTOCOL = String.raw`(?:tcp|udp|sctp|\$[a-z_]\w*)`;
const ADDRESS = String.raw`(?:[\w.$-]*|\[?[\da-f:]+\]?)`;

const NAME = interpolated('a name', /^[\p{L}\p{N}_$][\p{L}\p{N}_.$-]*$/u);
/** Any key but a map or a list. A variable that slips here has a value, where a service has settings. */
const SERVICE_NAME = text("a service's name", /^(?![[{] )/);
const IMAGE = interpolated("an image's name", /^[\w$<][\w.$<>/:-]*(?:@(?:\w+:[\w.$]+|\$\w+))?$/);
const PORT_RANGE = interpolated('a port', new RegExp(`^(?:${RANGE})?$`, 'i'));
const PORT: Field = {
  ...interpolated(
    'a port, such as 8080:80',
    new RegExp(`^(?:(?:${ADDRESS}:)?(?:${RANGE})?:)?${RANGE}(?:/${PROTOCOL})?$`, 'i'),
  ),
  fields: {
    target: PORT_RANGE,
    published: PORT_RANGE,
    protocol: interpolated('a protocol', new RegExp(`^${PROTOCOL}$`, 'i')),
  },
};
const PATH = interpolated('a path', /^(?:[^\s=:]+|[^=:]+\.(?:ya?ml|json))$/i);
const CONTEXT = interpolated('a folder or a repository', /^(?:[^=]*|\w+(?::\/\/|@)\S+)$/);
const VOLUME: Field = {
  ...interpolated('a volume', /^(?:[./~$\\].*|[^=]*)$/s),
  fields: { type: HIDDEN, source: HIDDEN, target: HIDDEN },
};
/** Each must name a service of the file, which the reader checks. */
const SERVICES = HIDDEN;

const SERVICE = record({
  image: IMAGE,
  build: { ...CONTEXT, fields: { context: CONTEXT, additional_contexts: HIDDEN } },
  ports: list(PORT),
  volumes: list(VOLUME),
  networks: { ...list(NAME), entries: [NAME.text, record({ aliases: HIDDEN })] },
  profiles: list(NAME),
  extends: { ...NAME, fields: { file: PATH, service: SERVICES } },
  depends_on: SERVICES,
  links: SERVICES,
  volumes_from: SERVICES,
  network_mode: HIDDEN,
  container_name: HIDDEN,
  hostname: HIDDEN,
  environment: HIDDEN,
  command: HIDDEN,
  entrypoint: HIDDEN,
  ipc: HIDDEN,
  pid: HIDDEN,
  scale: HIDDEN,
  deploy: record({ replicas: HIDDEN }),
});

const FILE = record({
  services: { entries: [SERVICE_NAME.text, SERVICE] },
  include: list({ ...PATH, fields: { path: list(PATH) } }),
});

export function composeFields(document: Document): Document {
  const resets = document.tags.filter(({ tag }) => tag === '!reset');
  const value = resets.reduce((kept, { path }) => without(kept, path), document.value);
  return { ...document, value: readField(value, FILE, document) };
}
