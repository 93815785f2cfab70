import type { Processor } from 'unified';
import type { Node } from 'unist';
import { h, type SvgElement } from '../../svg/tree.ts';
import { compilesToJsx } from './compiler.ts';
import type { DrawnPage, Pipeline } from '../draw-page.ts';

/** JSX runtimes escape an inline script's text. React 19 runs one with a `src` once, also after a client-side navigation. */
function asDataScript({ attrs, children }: SvgElement): SvgElement {
  return h('script', {
    async: '',
    src: attrs.src ?? `data:text/javascript,${String(children[0]).replace(/[%#?]/g, encodeURIComponent)}`,
  });
}

function clientImport(): Node {
  const declaration = {
    type: 'ImportDeclaration',
    specifiers: [],
    attributes: [],
    source: { type: 'Literal', value: 'inkfence/client' },
  };
  const estree = { type: 'Program', sourceType: 'module', body: [declaration] };
  return { type: 'mdxjsEsm', value: "import 'inkfence/client'", data: { estree } } as Node;
}

/** The node that brings `inkfence/client` to a page, if it needs it. */
export function clientNode(
  { needsClient, script }: Pick<DrawnPage, 'needsClient' | 'script'>,
  { client }: Pipeline,
  processor: Processor | void,
  convert: (element: SvgElement) => Node,
): Node | undefined {
  if (client === 'import' && needsClient) return clientImport();
  return script && convert(compilesToJsx(processor) ? asDataScript(script) : script);
}
