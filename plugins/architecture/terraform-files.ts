// Reads the blocks of a Terraform module. Of their bodies, nothing is kept but references and a module's source.
import { DiagramError, positionAt, type DrawContext, type Problem } from '../../src/plugin.ts';
import { documentsIn } from './documents.ts';
import type { Expression, Hcl } from './hcl.ts';
import { listOf, mapOf, namesOf, textOf, type Loose } from './system.ts';

/** The names in a reference, without its indexes: `module.db[0].host` is module, db, host. */
export type Reference = string[];
/** In place of an output's name: all that is in the module. */
export const WHOLE = '*';
type Place = Pick<Problem, 'file' | 'line'>;

export interface Block {
  /** By the name of the argument or the nested block that holds them. */
  references: Map<string, Reference[]>;
  /** Whether it has `count` or `for_each`. */
  isRepeated: boolean;
  /** Of a module. It is never shown, as an address may hold a token. */
  source?: string;
  place: Place;
}

/** By address: `aws_vpc.main`, `data.aws_ami.ubuntu`, `module.db`, `local.tags`, `output.url`. */
export type Blocks = Map<string, Block>;

export const isTerraformFile = (name: string): boolean => /(^|\/)[^./][^/]*\.(tf|tofu)(\.json)?$/i.test(name);

const NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const LABELS = { resource: 2, data: 2, ephemeral: 2, module: 1, output: 1 };
const PLAIN_REFERENCE = /^\$\{([a-z_][\w-]*(?:\.[a-z_][\w-]*)+)\}$/i;

function referencesOf({ type, children = [], meta }: Expression): Reference[] {
  const names = (meta?.traversal ?? []).flatMap((step) => (step.type === 'nameTraversal' ? step.segment : []));
  if (type === 'scopeTraversal') return [names];
  const [first, ...rest] = children.map(referencesOf);
  // In `module.a[key].b` and `module.a[*].b`, the last name is that of an output.
  const after =
    type === 'splat' ? children[1]?.meta?.traversal?.[0]?.segment : type === 'relativeTraversal' ? names[0] : undefined;
  const base = children[0]?.type === 'index' ? children[0].children?.[0] : children[0];
  if (after && base?.type === 'scopeTraversal' && first?.[0]?.length === 2) first[0].push(after);
  return [...(first ?? []), ...rest.flat()];
}

function* textsIn(value: unknown): Generator<string> {
  if (typeof value === 'string') yield value;
  else if (value && typeof value === 'object')
    for (const [key, inner] of Object.entries(value)) {
      yield key;
      yield* textsIn(inner);
    }
}

/** The parser gives no positions, so a block's header is looked for. */
function placeOf(words: string[], text: string, file: string | undefined): Place {
  const offset = words.every((word) => NAME.test(word))
    ? text.search(new RegExp(`^[ \\t]*${words.join('"?\\s+"?')}["\\s{]`, 'mu'))
    : -1;
  return { file, line: offset < 0 ? undefined : positionAt(text, offset).line };
}

/** Gives a function that reads the files of one module, which are given with their texts. */
export function blockReader(
  hcl: Hcl,
  context: DrawContext,
): (files: [file: string | undefined, text: string][]) => Blocks {
  const known = new Map<string, Reference[]>();
  const referencesIn = (value: unknown, place: Place): Reference[] =>
    [...textsIn(value)].flatMap((text) => {
      if (!/[$%]\{/.test(text)) return [];
      const plain = PLAIN_REFERENCE.exec(text)?.[1];
      if (plain) return [plain.split('.')];
      if (!known.has(text)) {
        const tree = hcl.parseTemplate(text);
        if (!tree)
          context.warn({
            message: 'An expression of this block cannot be read, so edges may be missing.',
            hint: 'Check it with `terraform validate`.',
            ...place,
          });
        known.set(text, tree ? referencesOf(tree) : []);
      }
      return known.get(text)!;
    });

  function readFile(blocks: Blocks, file: string | undefined, text: string): void {
    const isJson = /^\s*\{/.test(text);
    const content = mapOf(isJson ? documentsIn(text, file, context)[0]?.value : hcl.parse(text, file));
    const add = (address: string, body: Loose, place: Place): void => {
      const block: Block = blocks.get(address) ?? { references: new Map(), isRepeated: false, place };
      for (const [key, value] of Object.entries(body)) {
        // These name providers, and no resource.
        if (/^(providers?|\/\/)$/.test(key)) continue;
        // The JSON form writes these with no `${}`.
        const given = isJson && key === 'depends_on' ? namesOf(value).map((name) => `\${${name}}`) : value;
        const found = referencesIn(given, place);
        const isWhole = (words: Reference): boolean => key === 'depends_on' && words[0] === 'module';
        block.references.set(
          key,
          found.map((words) => (isWhole(words) ? [...words.slice(0, 2), WHOLE] : words)),
        );
      }
      block.isRepeated ||= 'count' in body || 'for_each' in body;
      if (address.startsWith('module.')) block.source = textOf(body.source) ?? block.source;
      blocks.set(address, block);
    };
    const visit = (value: unknown, words: string[], labels: number): void => {
      const isBody = words.length > labels;
      const isMalformed =
        !words.every((word) => NAME.test(word)) ||
        !value ||
        typeof value !== 'object' ||
        (!isJson && Array.isArray(value) !== isBody);
      if (isMalformed)
        throw new DiagramError({
          ruleId: 'architecture/field',
          message: `A ${words[0]} block needs ${labels === 2 ? 'a type and a name' : 'one name'}, of letters, digits, "_" and "-".`,
          hint: 'Check its first line. The text is not shown, as it may be a secret.',
          ...placeOf(words.slice(0, words.findIndex((word) => !NAME.test(word)) >>> 0), text, file),
        });
      for (const one of listOf(value).map(mapOf)) {
        if (isBody) add(words.slice(Number(words[0] === 'resource')).join('.'), one, placeOf(words, text, file));
        else
          for (const [label, inner] of Object.entries(one)) if (label !== '//') visit(inner, [...words, label], labels);
      }
    };
    for (const [kind, labels] of Object.entries(LABELS)) if (kind in content) visit(content[kind], [kind], labels);
    for (const locals of listOf(content.locals))
      for (const [name, value] of Object.entries(mapOf(locals)))
        add(`local.${name}`, { value }, placeOf(['locals'], text, file));
  }

  const isOverride = ([file = '']: [string | undefined, string]): number =>
    Number(/(^|[/_])override\.[^/]*$/.test(file));
  return (files) => {
    const blocks: Blocks = new Map();
    for (const [file, text] of files.toSorted((a, b) => isOverride(a) - isOverride(b))) readFile(blocks, file, text);
    return blocks;
  };
}
