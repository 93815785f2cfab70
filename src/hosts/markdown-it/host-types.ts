// The parts of markdown-it's API that the plugin uses, so that the package's types resolve without it.

export interface Token {
  type: string;
  tag: string;
  nesting: number;
  level: number;
  content: string;
  info: string;
  markup: string;
  block: boolean;
  hidden: boolean;
  meta: unknown;
  /** Its first line and the one after its last, from 0. */
  map: [number, number] | null;
  children: Token[] | null;
  attrGet(name: string): string | null;
  attrSet(name: string, value: string): void;
  attrJoin(name: string, value: string): void;
}

export type Env = Record<string, unknown>;

export interface CoreState {
  src: string;
  env: Env;
  tokens: Token[];
  inlineMode: boolean;
  md: MarkdownIt;
  Token: new (type: string, tag: string, nesting: number) => Token;
}

export interface BlockState {
  src: string;
  line: number;
  bMarks: number[];
  eMarks: number[];
  tShift: number[];
  push(type: string, tag: string, nesting: number): Token;
}

export interface InlineState {
  src: string;
  pos: number;
  push(type: string, tag: string, nesting: number): Token;
}

type BlockRule = (state: BlockState, line: number, endLine: number, silent: boolean) => boolean;
type Parse = (text: string, md: MarkdownIt, env: Env, tokens: Token[]) => void;

export interface MarkdownIt {
  core: { ruler: Record<'before' | 'after', (other: string, name: string, rule: (state: CoreState) => void) => void> };
  block: {
    parse: Parse;
    ruler: { before(other: string, name: string, rule: BlockRule, options: { alt: string[] }): void };
  };
  inline: {
    parse: Parse;
    ruler: { before(other: string, name: string, rule: (state: InlineState, silent: boolean) => boolean): void };
  };
  renderInline(text: string, env: Env): string;
  utils: { unescapeAll(text: string): string };
}
