// The tree of a configuration's modules. Those in the project are read; nothing is downloaded.
import { assertWithinLimit, DiagramError, type DrawContext } from '../../src/plugin.ts';
import { entryAt } from './documents.ts';
import { loadHcl } from './hcl.ts';
import { blockReader, isTerraformFile, type Block, type Blocks } from './terraform-files.ts';

/** One call of a module, or a root. */
export interface Module {
  blocks: Blocks;
  /** The zones that it lies in, its own last. */
  zones: string[];
  /** What the addresses of its blocks start with. */
  prefix: string;
  caller?: { module: Module; block: Block };
  /** By the address of the call. */
  called: Map<string, Module>;
}

const isLocal = (source = ''): boolean => /^\.\.?[\\/]/.test(source);

/** `input` is the text of one file, or the folders that hold Terraform files. Gives every module, callers first. */
export async function readModules(input: string | string[], context: DrawContext): Promise<Module[]> {
  const { files, limits, warn } = context;
  const read = blockReader(await loadHcl(limits), context);
  const byFolder = new Map<string, Blocks | undefined>();
  const blocksIn = (folder: string): Blocks | undefined => {
    if (!byFolder.has(folder)) {
      const entries = files.list(folder);
      const paths = entries.flatMap(({ name, kind }) =>
        kind === 'file' && isTerraformFile(name) ? files.resolve(name, folder) : [],
      );
      byFolder.set(folder, paths.length > 0 ? read(paths.map((path) => [path, files.read(path)])) : undefined);
    }
    return byFolder.get(folder);
  };
  const callsIn = (blocks: Blocks, folder: string): [address: string, block: Block, folder: string | undefined][] =>
    [...blocks]
      .filter(([, { source }]) => isLocal(source))
      .map(([address, block]) => [address, block, entryAt(block.source!, folder, files)?.path]);

  const modules: Module[] = [];
  let count = 0;
  const add = (module: Module, folders: string[]): Module => {
    modules.push(module);
    assertWithinLimit('elements', limits, (count += module.blocks.size + 1), 'blocks', 'Name a smaller folder');
    for (const [address, block, folder] of callsIn(module.blocks, folders.at(-1)!)) {
      if (folders.includes(folder!))
        throw new DiagramError({
          message: `The module "${address.slice(7)}" calls itself.`,
          hint: 'Correct its source.',
          ...block.place,
        });
      const blocks = folder && blocksIn(folder);
      if (blocks) {
        const own = {
          blocks,
          zones: [...module.zones, address],
          prefix: `${module.prefix}${address}.`,
          called: new Map(),
        };
        module.called.set(address, add({ ...own, caller: { module, block } }, [...folders, folder]));
      } else
        warn({
          ruleId: 'architecture/unmatched',
          message: `The source of the module "${address.slice(7)}" is no folder of the project with .tf files, so it is drawn as one part.`,
          hint: 'Correct its source, or set the `root` option to a folder that holds it.',
          ...block.place,
        });
    }
    return module;
  };

  if (typeof input === 'string')
    add({ blocks: read([[undefined, input]]), zones: [], prefix: '', called: new Map() }, [files.folder]);
  else {
    const called = (): Set<string | undefined> =>
      new Set(input.flatMap((folder) => callsIn(blocksIn(folder)!, folder).map((call) => call[2])));
    const inner = input.includes(files.folder) ? undefined : called();
    const roots = inner ? input.filter((folder) => !inner.has(folder)) : [files.folder];
    for (const folder of roots) {
      const zones = roots.length > 1 ? [files.folder === '.' ? folder : folder.slice(files.folder.length + 1)] : [];
      add({ blocks: blocksIn(folder)!, zones, prefix: zones.map((zone) => `${zone}/`).join(''), called: new Map() }, [
        folder,
      ]);
    }
  }
  return modules;
}
