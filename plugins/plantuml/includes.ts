// The engine can include from libraries alone. So each include becomes one from a library of ours, after a `!log` that
// tells us its path. Conditions and variables are then still the work of PlantUML's own preprocessor.
import { posix } from 'node:path';
import { assertWithinLimit, DiagramError, type DrawContext, type Problem } from '../../src/plugin.ts';
import { blocksIn, linesOf, type Line } from './blocks.ts';
import { LIBRARY, type Library } from './engine.ts';
import { isComment, rewrite } from './rewrite.ts';

export type Place = Pick<Problem, 'file' | 'line'>;

/** Where the source asks for a file. */
interface Request extends Place {
  directive: string;
  depth: number;
  /** The path, where it is known before the engine runs. */
  written?: string;
}

const INCLUDE = /^\s*!(include(?:url|_once|_many)?|includesub(?=.*!)|import)\s+(.+?)\s*$/;
const THEME = /^\s*!theme\s+(\S+)\s+from\s+(.+?)\s*$/;
const LOAD_JSON = /%load_?json\(\s*(?:"([^"]*)"(?=\s*[,)]))?/gi;

function sectionOf(lines: Line[], name: string): Line[] {
  let isInside = false;
  return lines.filter(({ text }) => {
    const [, mark, own] = /^\s*!(startsub|endsub)\b\s*(\S*)/.exec(text) ?? [];
    if (mark) isInside = own === name;
    return isInside && !mark;
  });
}

function withoutFrontMatter(lines: Line[]): Line[] {
  return lines[0]?.text === '---' ? lines.slice(lines.findIndex(({ text }, i) => i > 0 && text === '---') + 1) : lines;
}

export class Includes implements Library {
  /** The diagram, as the engine gets it. */
  readonly main: Line[];
  /** Every line that the engine got. */
  readonly served: (Line & Place)[] = [];
  readonly #context: DrawContext;
  readonly #requests: Request[] = [];
  readonly #answers = new Map<number, (Line & Place)[]>();
  readonly #included = new Set<string>();
  readonly #texts = new Map<string, string>();

  constructor(lines: Line[], context: DrawContext) {
    this.#context = context;
    this.main = this.#prepare(lines, undefined, 0);
  }

  #prepare(lines: Line[], file: string | undefined, depth: number): (Line & Place)[] {
    const prepared = lines.flatMap(({ text, line }) => {
      const nameOf = (directive: string, written?: string): string =>
        `<${LIBRARY}/${this.#requests.push({ directive, file, line, depth, written }) - 1}>`;
      const [, theme, folder] = THEME.exec(text) ?? [];
      const [, directive = 'include_many', target = theme && themePath(theme, folder!)] = INCLUDE.exec(text) ?? [];
      const texts = target
        ? [`!log ${target}`, `!include ${nameOf(directive)}`]
        : [
            text.replace(LOAD_JSON, (call, written?: string) => {
              if (written !== undefined) return `%load_json("${nameOf('json', written)}"`;
              if (file === undefined && !isComment(text))
                throw new DiagramError({
                  message: 'The path of %load_json is not plain text.',
                  hint: 'Write it as %load_json("data.json").',
                  line,
                });
              return call;
            }),
          ];
      return texts.map((own) => ({ text: own, line, file }));
    });
    for (const one of prepared) this.served.push(one);
    return prepared;
  }

  /** Where a line of the engine's input was written. `from` is the engine's name for that input. */
  placeOf(from: string, line: number): Place {
    const request = new RegExp(`^<${LIBRARY}/(\\d+)>`).exec(from)?.[1];
    const found: Place | undefined = (request ? this.#answers.get(Number(request)) : this.main)?.[line - 1];
    return { file: found?.file, line: found?.line };
  }

  /** A library is a folder of its name, beside the diagram or above it. PlantUML ignores letter case in its paths. */
  #findInLibrary(name: string, ending: string): string | undefined {
    const { files } = this.#context;
    const steps = (name.toLowerCase().endsWith(ending) ? name : name + ending).toLowerCase().split('/');
    for (let folder = files.folder; ; folder = posix.dirname(folder)) {
      const found = steps.reduce<string | undefined>((path, step) => {
        const entry = path && files.list(path).find((one) => one.name.toLowerCase() === step);
        return entry ? files.resolve(entry.name, path) : undefined;
      }, folder);
      if (found || folder === '.') return found;
    }
  }

  #pathOf(written: string, { file, directive }: Request): string {
    const { files } = this.#context;
    const folder = file === undefined ? files.folder : posix.dirname(file);
    const library = /^<(.+)>$/.exec(written)?.[1];
    const isRemote = /^[a-z][a-z\d+.-]+:\/\//i.test(written);
    if (!library && !isRemote) return files.resolve(written, folder);
    const ending = directive === 'json' ? '.json' : '.puml';
    const name = posix.basename(library ? library.replace(/(\.\w+)?$/, ending) : written.split('?')[0]!);
    // The files of a library name each other by their published addresses.
    const sibling = files.resolve(name, folder);
    if (file !== undefined && sibling !== file && files.kind(sibling) === 'file') return sibling;
    const found = library && this.#findInLibrary(library, ending);
    if (found) return found;
    throw new DiagramError({
      ruleId: 'plantuml/include',
      ...(library
        ? {
            message: `${written} is in PlantUML's standard library, which its package lacks.`,
            hint: `Keep a local copy: put the library's files in a folder "${library.split('/')[0]}", beside this diagram or in a folder above it.`,
          }
        : {
            message: `${written} is on the web, and a build makes no request.`,
            hint: `Keep a local copy: save it, with the files that it includes, in a folder of the project, and write its path, such as ./lib/${name}.`,
          }),
    });
  }

  /** Errors are placed at the line that asks. */
  #answer<Result>(name: string, answer: (request: Request) => Result): Result {
    const request = this.#requests[Number(name)]!;
    try {
      return answer(request);
    } catch (error) {
      if (!(error instanceof DiagramError)) throw error;
      throw new DiagramError({ ...error.problems[0]!, file: request.file, line: request.line });
    }
  }

  #read(path: string): string {
    if (!this.#texts.has(path)) this.#texts.set(path, this.#context.files.read(path));
    return this.#texts.get(path)!;
  }

  json(name: string): unknown {
    return this.#answer(name, (request) => {
      const text = this.#read(this.#pathOf(request.written!, request));
      try {
        return JSON.parse(text);
      } catch {
        throw new DiagramError({ message: `"${request.written}" is not valid JSON.`, hint: 'Fix its syntax.' });
      }
    });
  }

  lines(name: string, logged: string): string[] {
    return this.#answer(name, (request) => {
      const { directive, depth } = request;
      const { limits, warn } = this.#context;
      if (directive === 'import')
        throw new DiagramError({
          ruleId: 'plantuml/include',
          message: 'An archive cannot be imported.',
          hint: 'Unpack it into the project, and include its files by their paths.',
        });
      assertWithinLimit('depth', limits, depth, 'levels of includes', 'Look for a file that includes itself');
      assertWithinLimit('files', limits, this.#answers.size, 'includes', 'Use fewer');
      const [, written, part] = /^"?(.*?)"?(?:!(\w+))?$/s.exec(logged.trim())!;
      const file = this.#pathOf(written!, request);
      const key = `${file}!${part ?? ''}`;
      if (this.#included.has(key) && !/_many|sub/.test(directive)) return ["'"];
      this.#included.add(key);

      const all = withoutFrontMatter(linesOf(this.#read(file).trimEnd()));
      const blocks = blocksIn(all);
      const block = part === undefined ? blocks[0] : (blocks.find((one) => one.name === part) ?? blocks[Number(part)]);
      const chosen = directive === 'includesub' ? sectionOf(all, part!) : (block?.body ?? (part ? [] : all));
      if (part && chosen.length === 0)
        throw new DiagramError({ message: `"${written}" has no part "${part}".`, hint: 'Check the name after "!".' });
      const rewritten = rewrite(chosen, (problem) => warn({ ...problem, file }));
      // Parts of the picture bear a line's number and no file, so comments move these lines past the diagram's own.
      const padding = this.main.map(() => ({ text: "'", line: 1, file }));
      const answer = [...padding, ...this.#prepare(rewritten, file, depth + 1)];
      this.#answers.set(Number(name), answer);
      return answer.map(({ text }) => text);
    });
  }
}

function themePath(theme: string, folder: string): string {
  return folder.startsWith('<') ? `${folder.slice(0, -1)}/puml-theme-${theme}>` : `${folder}/puml-theme-${theme}.puml`;
}
