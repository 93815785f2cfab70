import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { UsageError } from '../../core/diagnostics.ts';
import { createRenderer } from '../../index.ts';
import { decodeText, readText } from '../../node/files.ts';
import { EXIT, type Arguments, type Command, type Flag } from '../command.ts';
import { Reporter } from '../reporter.ts';
import { RENDERER_FLAGS, rendererOptions } from '../shared-flags.ts';

const usage = 'inkfence render FILE|- [--lang LANGUAGE] -o OUT.svg';

const FENCE_FLAGS: Record<string, Flag> = {
  title: { value: 'TEXT', help: 'The accessible name' },
  alt: { value: 'TEXT', help: 'The accessible description' },
  theme: { value: 'NAME', help: 'The theme to draw in' },
  layout: { value: 'NAME', help: 'The layout engine, such as neato for DOT' },
};

async function readSource(path: string): Promise<string> {
  if (path === '-') return decodeText(await buffer(process.stdin));
  if (!existsSync(path)) throw new UsageError(`There is no file "${path}".`);
  if (statSync(path).isDirectory()) throw new UsageError(`"${path}" is a folder. "inkfence build" takes folders.`);
  return readText(path);
}

async function run({ paths, flags }: Arguments): Promise<number> {
  const [path] = paths;
  const { out } = flags;
  if (!path || paths.length > 1 || !out) throw new UsageError(`Give one file and where to write it: ${usage}`);
  if (out !== '-' && extname(out).toLowerCase() !== '.svg') throw new UsageError(`"${out}" must end in .svg.`);

  const renderer = createRenderer(rendererOptions(flags));
  try {
    const lang = flags.lang ?? (await renderer.languageOf(path));
    if (!lang)
      throw new UsageError(`Name the language of ${path === '-' ? 'the input' : `"${path}"`}, as in --lang mermaid.`);
    if (!(await renderer.accepts({ lang }))) throw new UsageError(`There is no diagram language called "${lang}".`);

    const options = Object.fromEntries(
      Object.keys(FENCE_FLAGS).flatMap((name) => (flags[name] ? [[name, flags[name]]] : [])),
    );
    const source = await readSource(path);
    const result = await renderer.render({ lang, source, options, file: path === '-' ? '<stdin>' : resolve(path) });
    new Reporter().record(result);
    if (!result.ok || !result.diagram) return EXIT.wrongDiagram;

    if (out === '-') {
      process.stdout.write(`${result.diagram.svg}\n`);
    } else {
      mkdirSync(dirname(out), { recursive: true });
      writeFileSync(out, `${result.diagram.svg}\n`);
      console.log(`Wrote ${out}.`);
    }
    return EXIT.fine;
  } finally {
    await renderer.close();
  }
}

export default {
  usage,
  flags: {
    out: { value: 'FILE', short: 'o', help: 'The .svg file to write, or - for standard output' },
    lang: { value: 'LANGUAGE', help: "The diagram's language (default: by the file's ending)" },
    ...FENCE_FLAGS,
    ...RENDERER_FLAGS,
  },
  run,
} satisfies Command;
