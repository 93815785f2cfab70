/** Two lists, whose items are paired off by one rule after another. What no rule pairs stays in the lists. */
export class Pairing<Item> {
  readonly before: Set<Item>;
  readonly after: Set<Item>;
  readonly pairs: [before: Item, after: Item][] = [];

  constructor(before: Iterable<Item>, after: Iterable<Item>) {
    this.before = new Set(before);
    this.after = new Set(after);
  }

  #join(before: Item, after: Item): void {
    this.before.delete(before);
    this.after.delete(after);
    this.pairs.push([before, after]);
  }

  /** Pairs items with equal keys, in order. An item whose key is `undefined` is skipped. */
  byKey(keyBefore: (item: Item) => unknown, keyAfter = keyBefore): this {
    const waiting = new Map<string, Item[]>();
    for (const item of this.before) {
      const key = JSON.stringify(keyBefore(item));
      if (key !== undefined) waiting.set(key, [...(waiting.get(key) ?? []), item]);
    }
    for (const item of this.after) {
      const match = waiting.get(JSON.stringify(keyAfter(item)))?.shift();
      if (match) this.#join(match, item);
    }
    return this;
  }

  /** Pairs the best scores first, down to `min`. */
  byScore(score: (before: Item, after: Item) => number, min: number): this {
    const candidates = [...this.before].flatMap((before) =>
      [...this.after]
        .map((after) => ({ before, after, value: score(before, after) }))
        .filter((one) => one.value >= min),
    );
    for (const { before, after } of candidates.toSorted((a, b) => b.value - a.value))
      if (this.before.has(before) && this.after.has(after)) this.#join(before, after);
    return this;
  }
}
