import type { DrawContext, Icons } from '../../src/plugin.ts';
import type { SceneEdge } from '../../src/kit/scene/index.ts';
import { aliasResolver } from './aliases.ts';
import { folderOf } from './documents.ts';
import { importsOf, type Import } from './imports.ts';
import { frameworkIcon } from './products.ts';
import type { Part, System } from './system.ts';
import { backingServices } from './workspaces.ts';

const ENDING = /\.[cm]?[jt]sx?$/i;

export const isSourceFile = (path: string): boolean =>
  ENDING.test(path) && !/\.(d|test|spec|stories|min)\.\w+$/i.test(path);

function tryImports(path: string, context: DrawContext): Import[] {
  const text = context.files.read(path);
  try {
    return importsOf(path, text);
  } catch (error) {
    const { line, column = 0 } = (error as { loc?: { line: number; column: number } }).loc ?? {};
    context.warn({
      message: 'This file does not parse, so its imports are missing.',
      hint: 'Fix the syntax.',
      file: path,
      line,
      column: column + 1,
    });
    return [];
  }
}

export function readSource(root: string, paths: string[], context: DrawContext, icons: Icons): System {
  const resolve = aliasResolver(context);
  const rootName = root === '.' ? 'root' : root.split('/').at(-1)!;
  // A folder with no folders in it shows its files.
  const isFlat = paths.every((path) => folderOf(path) === root);
  const unitOf = (path: string): string => (isFlat ? path : folderOf(path));
  const byStem = new Map(paths.map((path) => [path.replace(ENDING, ''), path]));
  const units = new Map(paths.map((path) => [unitOf(path), { files: 0, packages: new Set<string>() }]));
  const links = new Map<string, SceneEdge>();

  for (const path of paths) {
    const from = unitOf(path);
    units.get(from)!.files++;
    for (const { specifier, isType } of tryImports(path, context)) {
      const stems = resolve(specifier, folderOf(path)).flatMap((target) => [
        target.replace(ENDING, ''),
        target === '.' ? 'index' : `${target}/index`,
      ]);
      const target = stems.map((stem) => byStem.get(stem)).find(Boolean);
      const to = target && unitOf(target);
      if (!to && !isType)
        units.get(from)!.packages.add(specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'));
      if (to && to !== from && !(isType && links.has(`${from}\n${to}`)))
        links.set(`${from}\n${to}`, { from, to, kind: isType ? 'types only' : 'imports' });
    }
  }

  const parts = [...units].map(([id, { files, packages }]): Part => {
    const name = id === root ? rootName : root === '.' ? id : id.slice(root.length + 1);
    const steps = id === root ? [] : name.split('/');
    const hasInner = id !== root && [...units.keys()].some((other) => other.startsWith(`${id}/`));
    const look = isFlat ? { icon: 'file-code' } : { icon: 'folder', detail: `${files} file${files === 1 ? '' : 's'}` };
    const within = steps.slice(0, hasInner ? undefined : -1).map((_, i) => steps.slice(0, i + 1).join('/'));
    return {
      id,
      name,
      label: steps.slice(Number(within.length > 0 && steps.length > 1)).join('/') || name,
      ...look,
      icon: frameworkIcon(packages, icons) ?? look.icon,
      within,
    };
  });
  const backing = backingServices(
    [...units].map(([id, { packages }]) => [id, packages]),
    icons,
  );
  return {
    kind: 'Source folders and their imports',
    parts: [...parts, ...backing.parts],
    links: [...links.values(), ...backing.links.map((link) => ({ ...link, kind: 'imports' }))],
    hasZones: true,
    isDense: true,
  };
}
