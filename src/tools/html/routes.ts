// Pairs sources with built pages by their paths: `docs/guide.md` is `guide.html` or `guide/index.html`.

const routeOf = (name: string): string =>
  `/${name}`
    .toLowerCase()
    .replace(/\.\w+$/, '')
    .replace(/\/(_?index|readme)$/, '')
    .replaceAll(' ', '-');

/** Every tail of a route, the longest first. The last is that of the home page. */
const tailsOf = (route: string): string[] => [...route.matchAll(/\/|$/g)].map(({ index }) => route.slice(index));

const isIndex = (name: string): boolean => /(^|\/)(_?index|readme)\.\w+$/i.test(name);

export class Routes {
  readonly #byRoute = new Map<string, string>();
  readonly #byTail = new Map<string, string[]>();

  /** Each entry is a path with `/` between folders, and the value to give for it. */
  constructor(entries: [name: string, value: string][]) {
    for (const [name, value] of entries.toSorted(([a], [b]) => a.length - b.length)) {
      const route = routeOf(name);
      if (!this.#byRoute.has(route)) this.#byRoute.set(route, value);
      for (const tail of tailsOf(route))
        if (tail || (isIndex(name) && tailsOf(route).length <= 3))
          (this.#byTail.get(tail) ?? this.#byTail.set(tail, []).get(tail)!).push(value);
    }
  }

  /** The sources that may be a page's, the shortest first. */
  endingIn(page: string): string[] {
    return this.#byTail.get(routeOf(page)) ?? [];
  }

  /** The page whose route is the longest tail of a source's. */
  tailOf(source: string): string | undefined {
    const tail = tailsOf(routeOf(source)).find((one) => (one || isIndex(source)) && this.#byRoute.has(one));
    return tail === undefined ? undefined : this.#byRoute.get(tail);
  }
}
