// The remark plugin as a bundler runs it: it follows the config file, and reports the files that a page needs.
import { existsSync, readFileSync } from 'node:fs';
import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import type { Options } from '../../api.ts';
import { createRenderer } from '../../renderer/create-renderer.ts';
import { configFiles } from '../../options/site.ts';
import remarkInkfence from '../remark.ts';
import { listImages } from './image-list.ts';
import { dependOn } from './loader.ts';

export interface HostSetup {
  options: Options;
  /** What the host knows. */
  defaults: Options;
  /** Whether pages are server components, whose plain imports never reach the browser. */
  serverComponents?: boolean;
  /** Where to list the images that pages need, and that list's revision. */
  imageList?: { path: string; revision: string };
}

function clientComponent(): RootContent[] {
  const [name, from] = ['InkfenceClient', 'inkfence/next-client'];
  const declaration = {
    type: 'ImportDeclaration',
    specifiers: [{ type: 'ImportDefaultSpecifier', local: { type: 'Identifier', name } }],
    attributes: [],
    source: { type: 'Literal', value: from },
  };
  const estree = { type: 'Program', sourceType: 'module', body: [declaration] };
  return [
    { type: 'mdxjsEsm', value: `import ${name} from '${from}'`, data: { estree } },
    { type: 'mdxJsxFlowElement', name, attributes: [], children: [] },
  ] as unknown as RootContent[];
}

export default function remarkInBundler(
  this: Processor,
  { options, defaults, serverComponents, imageList }: HostSetup,
): (tree: Root, file: VFile) => Promise<void> {
  const configPaths = configFiles(options, defaults);
  const onError = process.env.NODE_ENV === 'development' ? 'show' : 'fail';
  let current: { config: string; transform: ReturnType<typeof remarkInkfence> } | undefined;
  return async (tree, file) => {
    // Pages with no diagram depend on it too: it may add a language.
    dependOn(file.path, configPaths);
    const config = configPaths.map((path) => (existsSync(path) ? readFileSync(path, 'utf8') : '')).join();
    if (current?.config !== config) {
      const renderer = createRenderer(options, { onError, ...defaults });
      current = { config, transform: remarkInkfence.call(this, { renderer, client: !serverComponents && 'import' }) };
    }
    try {
      await current.transform(tree, file);
    } finally {
      const { files = [], images = [] } = file.data.inkfence ?? {};
      dependOn(file.path, [...files, ...images]);
      if (imageList) listImages(imageList.path, images);
    }
    if (serverComponents && file.data.inkfence?.needsClient) tree.children.push(...clientComponent());
  };
}
