import type { JsonFeedItem } from "../types.ts";
import type { ORDERS } from "./choice.ts";

/** Enough to tell texts apart, and it bounds the cost of comparing two. */
const COMPARED_LENGTH = 200;
const YEAR_MS = 366 * 24 * 60 * 60_000;

let collator: Intl.Collator | undefined;

/** The date to show or sort an item by. */
export function dateOf(item: Pick<JsonFeedItem, "date_published" | "date_modified">): string | undefined {
  return item.date_published ?? item.date_modified;
}

/** Whether every item is an event, which makes soonest first their natural order. */
export function areEvents(items: JsonFeedItem[]): boolean {
  return items.every(({ _event }) => _event);
}

/**
 * Gives the date by which an item is ordered and filtered. A post that is dated over a year ahead has a mistyped date,
 * which would keep it first for ever, so that counts as none. An event's date is meant.
 */
export function believableDates(): (item: JsonFeedItem) => string | undefined {
  const horizon = new Date(Date.now() + YEAR_MS).toISOString();
  const ifBelievable = (date: string | undefined): string | undefined => date && date < horizon ? date : undefined;
  return (item) => item._event ? dateOf(item) : ifBelievable(item.date_published) ?? ifBelievable(item.date_modified);
}

/** The items in that order. Those without a date or title come last, and equal ones keep their places. */
export function sortItems<Item extends JsonFeedItem>(
  items: Item[],
  order: Exclude<typeof ORDERS[number], "nearest">,
): Item[] {
  if (order === "title") return sortBy(items, ({ title }) => title || undefined, compareTexts);
  const direction = order === "newest" ? -1 : 1;
  return sortBy(
    items,
    order === "soonest" ? dateOf : believableDates(),
    (a, b) => a === b ? 0 : a > b ? direction : -direction,
  );
}

/** The items by their distance from the time `now`. An event that is running is nearest, and undated items come last. */
export function sortByDistance(items: JsonFeedItem[], now: number): JsonFeedItem[] {
  const distanceOf = (item: JsonFeedItem): number | undefined => {
    const start = Date.parse(item._event?.start ?? dateOf(item) ?? "");
    const end = item._event ? Date.parse(item._event.end) : start;
    return Number.isNaN(start) ? undefined : Math.max(start - now, now - end, 0);
  };
  return sortBy(items, distanceOf, (a, b) => a - b);
}

/** Compares by the alphabet, whatever the case and the accents, with "Room 2" before "Room 10". */
export function compareTexts(a: string, b: string): number {
  // English has Unicode's default order. The host's own locale would make instances disagree.
  collator ??= new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  return collator.compare(a.slice(0, COMPARED_LENGTH), b.slice(0, COMPARED_LENGTH));
}

function sortBy<Item, Key>(
  items: Item[],
  keyOf: (item: Item) => Key | undefined,
  compare: (a: Key, b: Key) => number,
): Item[] {
  return items.map((item) => ({ item, key: keyOf(item) }))
    .sort(({ key: a }, { key: b }) =>
      a !== undefined && b !== undefined ? compare(a, b) : Number(a === undefined) - Number(b === undefined)
    )
    .map(({ item }) => item);
}
