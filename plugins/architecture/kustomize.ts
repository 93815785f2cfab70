// Builds a kustomization as Kustomize does, as far as the picture depends on it. Nothing is run or downloaded.
import type { Path } from '../../src/kit/data/index.ts';
import { assertWithinLimit, DiagramError, type DrawContext } from '../../src/plugin.ts';
import { documentsIn, documentsOf, entryAt, folderOf, type Document } from './documents.ts';
import { readField } from './fields.ts';
import { fieldsOf, idOf, manifestsOf, type Manifest } from './kubernetes-resources.ts';
import { editAll, nameOf, type Built } from './kustomize-edits.ts';
import { KUSTOMIZATION, NOT_APPLIED } from './kustomize-fields.ts';
import { jsonPatch, strategicMerge } from './patches.ts';
import { dig, listOf, mapOf, namesOf, textOf, type Loose } from './system.ts';

export const isKustomizationFile = (path: string): boolean => /(^|\/)kustomization(\.ya?ml)?$/i.test(path);

/** Flux has a kind of the same name. */
export const isKustomization = ({ value }: Document): boolean =>
  /^(Kustomization|Component)$/.test(textOf(dig(value, 'kind')) ?? '') &&
  /^(kustomize\.config\.k8s\.io\/|$)/.test(textOf(dig(value, 'apiVersion')) ?? '');

function matchesPattern(pattern: unknown, texts: string[]): boolean {
  if (textOf(pattern) === undefined) return true;
  try {
    return texts.some((text) => new RegExp(`^(?:${textOf(pattern)})$`).test(text));
  } catch {
    return false;
  }
}

function matchesSelector(selector: unknown, labels: Loose): boolean {
  return (textOf(selector)?.match(/(?:\([^)]*\)|[^,])+/g) ?? []).every((term) => {
    const [, not, key = '', operator = '', values = ''] =
      /^\s*(!?)([^\s=!]+)\s*(!=|==?|notin|in)?\s*\(?([^)]*)/.exec(term) ?? [];
    const own = textOf(labels[key]);
    if (!operator) return (own === undefined) === Boolean(not);
    return values.split(',').some((value) => value.trim() === own) !== /^(!=|notin)$/.test(operator);
  });
}

function isTarget(one: Built, target: Loose): boolean {
  const metadata = mapOf(dig(one.value, 'metadata'));
  return (
    matchesPattern(target.kind, [one.kind]) &&
    matchesPattern(target.group, [one.group ?? '']) &&
    matchesPattern(target.name, one.names) &&
    matchesPattern(target.namespace, [textOf(metadata.namespace) ?? 'default']) &&
    matchesSelector(target.labelSelector, mapOf(metadata.labels)) &&
    matchesSelector(target.annotationSelector, mapOf(metadata.annotations))
  );
}

/** Checks what may be shown, so that an error is placed in the file that brought the text. */
function checked<Own extends Manifest>(manifest: Own, at = manifest.at): Own {
  const fields = fieldsOf(manifest);
  if (fields) readField(manifest.value, fields, { source: manifest.source, at });
  return manifest;
}

function applyPatch(all: Built[], patch: Document, target: unknown): { patched: Built[]; isUsed: boolean } {
  const { value } = patch;
  const isOwn = (one: Built): boolean =>
    target
      ? isTarget(one, mapOf(target))
      : one.kind === dig(value, 'kind') && one.names.includes(textOf(dig(value, 'metadata', 'name'))!);
  const patched = all.flatMap((one) => {
    if (!isOwn(one)) return one;
    const { name: _name, namespace: _namespace, ...metadata } = mapOf(dig(value, 'metadata'));
    const changed = Array.isArray(value)
      ? jsonPatch(one.value, value)
      : strategicMerge(one.value, { ...mapOf(value), metadata });
    if (changed === undefined) return [];
    const made = { ...one, value: changed, source: `${one.source}\n${patch.source}` };
    return checked({ ...made, names: [...one.names, nameOf(made)] }, patch.at);
  });
  return { patched, isUsed: all.some(isOwn) };
}

function withGenerated(all: Built[], settings: Loose, { at, source }: Document): Built[] {
  const generated = (kind: string, value: Loose): Built => ({
    kind,
    group: '',
    value,
    source,
    at: () => at([]),
    names: [textOf(dig(value, 'metadata', 'name')) ?? ''],
  });
  const built = [...all];
  for (const { name, namespace, behavior, literals } of listOf(settings.configMapGenerator).map(mapOf)) {
    const data = Object.fromEntries(namesOf(literals).map((literal) => literal.split(/=(.*)/s, 2)));
    const base = built.findIndex((one) => one.kind === 'ConfigMap' && one.names.includes(textOf(name)!));
    if (base < 0) built.push(generated('ConfigMap', { metadata: { name, namespace }, data }));
    else
      built[base] = {
        ...built[base]!,
        value: strategicMerge(built[base]!.value, { data: { ...data, $patch: behavior } }),
      };
  }
  const secrets = listOf(settings.secretGenerator).filter((entry) => (dig(entry, 'behavior') ?? 'create') === 'create');
  return [...built, ...secrets.map(() => generated('Secret', {}))];
}

/** Builds kustomizations, and knows which files they have used. */
export class Kustomize {
  readonly used = new Set<string>();
  readonly #context: DrawContext;

  constructor(context: DrawContext) {
    this.#context = context;
  }

  #warn(document: Document, path: Path, message: string, hint: string): void {
    this.#context.warn({ ruleId: 'architecture/unmatched', message, hint, ...document.at(path) });
  }

  /** A file, or the kustomization of a folder. */
  #find(written: unknown, document: Document, place: Path): string | undefined {
    const { files } = this.#context;
    const { path = '', kind } = (textOf(written) && entryAt(textOf(written)!, document.folder, files)) || {};
    const own = kind === 'folder' && files.list(path).find(({ name }) => isKustomizationFile(name));
    const found = own ? files.resolve(own.name, path) : kind === 'file' ? path : undefined;
    if (found) this.used.add(found);
    else
      this.#warn(
        document,
        place,
        `${String(place[0])}: this names no file or kustomization of the project, and was left out.`,
        'Correct the path. A build makes no request, so keep a copy of what is on the web, or draw the output of `kustomize build`.',
      );
    return found;
  }

  #withPatches(given: Built[], settings: Loose, document: Document): Built[] {
    let all = given;
    for (const key of ['patchesStrategicMerge', 'patches', 'patchesJson6902'])
      for (const [i, entry] of listOf(settings[key]).entries()) {
        const written = textOf(entry) ?? textOf(dig(entry, 'patch'));
        const isInline = written !== undefined && (textOf(entry) === undefined || /[\n{]/.test(written));
        const file = isInline ? undefined : this.#find(written ?? dig(entry, 'path'), document, [key, i]);
        for (const patch of isInline
          ? this.#inline(written, document, [key, i])
          : file
            ? documentsOf(file, this.#context)
            : []) {
          const { patched, isUsed } = applyPatch(all, patch, dig(entry, 'target'));
          // With a target, Kustomize lets a patch match nothing.
          if (!isUsed && patch.value && !dig(entry, 'target'))
            this.#warn(document, [key, i], `${key}: this patch matches no resource.`, 'Check its kind and its name.');
          all = patched;
        }
      }
    return all;
  }

  #inline(text: string, document: Document, path: Path): Document[] {
    const at = (): ReturnType<Document['at']> => document.at(path);
    try {
      return documentsIn(text, document.file, this.#context).map((patch) => ({ ...patch, at }));
    } catch (error) {
      throw error instanceof DiagramError ? new DiagramError({ ...error.problems[0]!, ...at() }) : error;
    }
  }

  /** A component starts from the resources of the kustomization that names it. */
  build(document: Document, given: Built[] = [], above: (string | undefined)[] = []): Built[] {
    const context = this.#context;
    const settings = mapOf(readField(document.value, KUSTOMIZATION, document));
    const chain = [...above, document.file ?? context.files.included];
    let all = given;
    const include = (key: string, start: () => Built[], take: (built: Built[]) => void): void => {
      for (const [i, written] of listOf(settings[key]).entries()) {
        const file = this.#find(written, document, [key, i]);
        if (!file) continue;
        if (chain.includes(file))
          throw new DiagramError({
            message: 'This kustomization includes itself.',
            hint: 'Remove one entry of the circle.',
            ...document.at([key, i]),
          });
        const documents = documentsOf(file, context);
        if (!isKustomizationFile(file))
          take([...start(), ...manifestsOf(documents).map((one) => checked({ ...one, names: [nameOf(one)] }))]);
        else if (documents[0]) take(this.build(documents[0], start(), chain));
        assertWithinLimit('elements', context.limits, all.length, 'resources', 'Name a smaller folder');
      }
    };
    for (const key of ['resources', 'bases'])
      include(
        key,
        () => [],
        (built) => (all = [...all, ...built]),
      );
    all = withGenerated(all, settings, document);
    include(
      'components',
      () => all,
      (built) => (all = built),
    );
    all = this.#withPatches(all, settings, document);
    editAll(all, settings);
    for (const key of NOT_APPLIED.filter((one) => settings[one]))
      this.#warn(
        document,
        [key],
        `${key} is not applied, so the picture may differ from what is deployed.`,
        'Draw the output of `kustomize build` instead.',
      );
    return all;
  }
}

/** The manifests of a folder: what its outermost kustomizations build, and the files that belong to none. */
export function manifestsUnder(paths: string[], context: DrawContext): Manifest[] {
  const { files } = context;
  const all = paths.filter(isKustomizationFile);
  const own = all.find((path) => folderOf(path) === files.folder);
  const documents = (own ? [own] : all).flatMap((path) => documentsOf(path, context).slice(0, 1));
  const named = new Set(
    documents.flatMap(({ value, folder }) =>
      ['resources', 'bases'].flatMap((key) => namesOf(dig(value, key))).map((path) => files.resolve(path, folder)),
    ),
  );
  const roots = documents.filter(
    ({ value, folder }) => own || (!named.has(folder) && dig(value, 'kind') !== 'Component'),
  );
  const kustomize = new Kustomize(context);
  const manifests: Manifest[] = [];
  for (const root of roots) {
    const built = kustomize.build(root);
    const taken = new Set(manifests.filter(fieldsOf).map(idOf));
    if (built.some((one) => taken.has(idOf(one))))
      context.warn({
        ruleId: 'architecture/input',
        message: `The overlay ${root.folder} has the same resources as another, and was left out.`,
        hint: 'Name the one to draw with file=.',
      });
    else manifests.push(...built);
  }
  const isLoose = (path: string): boolean =>
    !own && !kustomize.used.has(path) && !all.some((one) => path.startsWith(`${folderOf(one)}/`));
  const loose = paths.filter(
    (path) => isLoose(path) && /\.(ya?ml|json)$/i.test(path) && /\bapiVersion"?\s*:/.test(files.read(path)),
  );
  return [...manifests, ...manifestsOf(loose.flatMap((path) => documentsOf(path, context)))];
}
