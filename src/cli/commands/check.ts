import { resolve } from 'node:path';
import type { Renderer } from '../../api.ts';
import { createRenderer } from '../../renderer/create-renderer.ts';
import { UsageError } from '../../errors/diagnostics.ts';
import { suggest } from '../../errors/nearest.ts';
import { projectPath } from '../../files/project.ts';
import type { Cited } from '../../hosts/cite.ts';
import { figuresOf } from '../../tools/project/blocks.ts';
import { checkFiles } from '../../tools/project/check.ts';
import { findFiles } from '../../tools/project/files.ts';
import { checkSummary, EXIT, FORMATS } from '../../tools/project/formats.ts';
import { readStandardInput, STDIN } from '../../tools/project/read.ts';
import { defaultsFor } from '../../tools/project/defaults.ts';
import type { Arguments, Command } from '../command.ts';
import { RENDERER_FLAGS, rendererOptions } from '../shared-flags.ts';

async function pipedFigures(
  text: string,
  renderer: Renderer,
  { lang, 'stdin-name': name }: Arguments['flags'],
): Promise<Cited> {
  if (lang && !(await renderer.hasLanguage(lang)))
    throw new UsageError(`There is no diagram language called "${lang}".`);
  const page = await figuresOf(name ? resolve(name) : STDIN, text, renderer, lang);
  if (page.blocks.length === 0 && !name)
    console.error('The input was read as Markdown, and has no diagram. For a bare diagram, give --lang.');
  return page;
}

async function run({ paths, flags }: Arguments): Promise<number> {
  const { format = 'pretty', 'max-warnings': max } = flags;
  if (!Object.hasOwn(FORMATS, format))
    throw new UsageError(`Unknown format "${format}". ${suggest(format, Object.keys(FORMATS))}`);
  if (max !== undefined && !/^\d+$/.test(max)) throw new UsageError('--max-warnings takes a whole number.');
  const named = paths.length === 0 ? ['.'] : paths.filter((path) => path !== '-');
  const options = { ...rendererOptions(flags), ...(flags.strict && { lint: 'strict' as const }) };
  const renderer = createRenderer(options, defaultsFor(...named));
  try {
    const files = await findFiles(named, renderer);
    const input = paths.includes('-') ? await readStandardInput(renderer.settings) : undefined;
    const checked = await checkFiles(
      files,
      renderer,
      typeof input === 'string' ? await pipedFigures(input, renderer, flags) : undefined,
    );
    if (typeof input === 'object') checked.diagnostics.unshift(input);
    // From here, so that a terminal and GitHub can open them.
    const diagnostics = checked.diagnostics.map((one) =>
      one.file === STDIN
        ? one
        : { ...one, file: projectPath(process.cwd(), resolve(renderer.settings.root, one.file)) },
    );
    const report = FORMATS[format]!(diagnostics);
    if (report) console.log(report);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const warnings = diagnostics.length - errors;
    const isOver = warnings > Number(max ?? Infinity);
    const summary = `${checkSummary(checked)}${isOver ? ` (at most ${max} allowed)` : ''}.`;
    if (format === 'pretty') console.log(summary);
    else console.error(summary);
    return errors > 0 || isOver ? EXIT.wrongDiagram : EXIT.fine;
  } finally {
    await renderer.close();
  }
}

export default {
  usage: 'inkfence check [PATH|GLOB|-]… [--format pretty|json|github]',
  flags: {
    format: { value: 'NAME', help: 'pretty (the default), json or github' },
    'max-warnings': { value: 'COUNT', help: 'Fail when there are more warnings than this' },
    strict: { help: 'Use the strict lint preset' },
    lang: { value: 'LANGUAGE', help: 'Read standard input as one diagram, and not as Markdown' },
    'stdin-name': { value: 'FILE', help: 'The file that standard input stands for' },
    ...RENDERER_FLAGS,
  },
  run,
} satisfies Command;
