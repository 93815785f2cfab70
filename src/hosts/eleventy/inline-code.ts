// A post's content also goes into feeds and summaries, where our CSS and script must not. So the content holds empty
// elements, which are filled once it has become a page.
import { hashOf } from '../../files/hash.ts';

const codeByHash = new Map<string, string>();

const STAND_IN = /<(style|script) data-inkfence="(\w+)"><\/\1>/g;
const FILLED = /\/\*inkfence\*\/[^]*?\/\*inkfence\*\//g;

/** The empty element for the markup of a `<style>` or a `<script>`. */
export function standInFor(markup: string): string {
  const [, name, code] = /^<(\w+)>([^]*)<\/\1>$/.exec(markup) ?? [];
  // One that only points at a file holds no code, and its address must pass through the site's transforms.
  if (!name) return markup;
  const hash = hashOf(code!).slice(0, 16);
  codeByHash.set(hash, code!);
  return `<${name} data-inkfence="${hash}"></${name}>`;
}

/** A feed may run a post through the transforms as if it were a page, so the code is taken out of it again. */
export function fillStandIns(content: string, isPage: boolean): string {
  if (!isPage) return content.replace(FILLED, '');
  return content.replace(STAND_IN, (all, name: string, hash: string) =>
    codeByHash.has(hash) ? `<${name}>/*inkfence*/${codeByHash.get(hash)}/*inkfence*/</${name}>` : all,
  );
}
