/** Random choices that are the same on every run with this seed. */
export function seeded(seed) {
  let state = (seed * 2654435761) % 2147483647;
  const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  return {
    below,
    pick: (items) => items[below(items.length)],
    list: (length, make) => Array.from({ length }, (_, i) => make(i)),
  };
}
