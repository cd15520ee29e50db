/** The items in the order of their keys. Those that lack one go last in either direction. */
export function sortedBy<Item>(items: Item[], keyOf: (item: Item) => string | undefined, isAscending: boolean): Item[] {
  const { compare } = new Intl.Collator("en");
  const sign = isAscending ? 1 : -1;
  return items.map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => a.key && b.key ? sign * compare(a.key, b.key) : Number(!a.key) - Number(!b.key))
    .map(({ item }) => item);
}
