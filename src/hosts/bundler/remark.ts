// The remark plugin as a bundler runs it: it follows the config file, and reports the files that a page needs.
import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { configFiles } from '../../options/site.ts';
import { followConfig, type Setup } from '../current-renderer.ts';
import { nextAddress } from '../folder-routes.ts';
import { lookHooks, type HostLook } from '../host-look.ts';
import { localeByFolder, type Locales } from '../page-locale.ts';
import { drawInMdast, type MdastHost } from '../unified/draw-in-mdast.ts';
import { listImages } from './image-list.ts';
import { dependOn } from './loader.ts';

/** Plain data, as Turbopack takes nothing else. */
export interface HostSetup extends Setup {
  look?: HostLook;
  locales?: Locales;
  /** Whether pages are server components, whose plain imports never reach the browser. */
  serverComponents?: boolean;
  /** Where to list the images that pages need, and that list's revision. */
  imageList?: { path: string; revision: string };
}

function clientComponent(wrap: (element: RootContent) => RootContent): RootContent[] {
  const [name, from] = ['InkfenceClient', 'inkfence/next-client'];
  const declaration = {
    type: 'ImportDeclaration',
    specifiers: [{ type: 'ImportDefaultSpecifier', local: { type: 'Identifier', name } }],
    attributes: [],
    source: { type: 'Literal', value: from },
  };
  const estree = { type: 'Program', sourceType: 'module', body: [declaration] };
  return [
    { type: 'mdxjsEsm', value: '', data: { estree } } as unknown as RootContent,
    wrap({ type: 'mdxJsxFlowElement', name, attributes: [], children: [] } as unknown as RootContent),
  ];
}

export default function remarkInBundler(
  this: Processor,
  { options, defaults, look, locales, serverComponents, imageList }: HostSetup,
  host: MdastHost = {},
): (tree: Root, file: VFile) => Promise<void> {
  const configPaths = configFiles(options, defaults);
  const onError = process.env.NODE_ENV === 'development' ? 'show' : 'fail';
  const currentRenderer = followConfig({ options, defaults: { onError, ...defaults } });
  const client = !serverComponents && 'import';
  return async (tree, file) => {
    // Pages with no diagram depend on it too: it may add a language.
    dependOn(file.path, configPaths);
    const renderer = currentRenderer();
    const hooks = [
      lookHooks(look, renderer.settings),
      host.hooks ?? {},
      serverComponents ? { pageAddress: nextAddress } : {},
    ];
    const locale = host.localeOf?.(file) ?? localeByFolder(file.path, renderer.settings.site, locales);
    try {
      await drawInMdast(tree, file, { renderer, client, hooks, locale }, this, host);
    } finally {
      const { files = [], images = [] } = file.data.inkfence ?? {};
      dependOn(file.path, [...files, ...images]);
      if (imageList) listImages(imageList.path, images);
    }
    if (serverComponents && file.data.inkfence?.needsClient)
      tree.children.push(...clientComponent(host.wrap ?? ((element) => element)));
  };
}
