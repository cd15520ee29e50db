// Which items are shown. Offsets into different versions of a feed would skip or repeat items, so each page is cut from
// one answer that starts at the first item.
import { asRecord } from "../util/as-record.ts";
import { askForItems, type Batch } from "./batch.ts";
import type { ServiceCall } from "./call.ts";
import type { FeedRequest } from "./request.ts";

/** What an element shows, and the latest answer. */
export interface Listing extends Batch {
  shown: unknown[];
  /** How many times `limit` has been asked for. */
  pageCount: number;
  hasMore: boolean;
  /** The lowest number of failed feeds in any of this listing's answers. If more fail now, some items are missing. */
  fewestErrors: number;
  /** The answer for the `load` event. After "more" it holds only the items that were added. */
  news: unknown;
}

interface Wanted {
  pageCount: number;
  /** The listing that is to grow by one page. Without it, all pages are loaded anew. */
  kept?: Listing;
  /** An answer that came with a saved widget's script, and saves the first request. */
  given?: unknown;
  /** Whether the layout can show an item. */
  takes(item: unknown): boolean;
}

export async function loadListing(
  request: FeedRequest,
  call: ServiceCall,
  { pageCount, kept, given, takes }: Wanted,
): Promise<Listing> {
  const { limit = Infinity, more } = request.options;
  const batch = kept && !mayGrow(kept) ? kept : await askForItems(request, call, pageCount, kept?.pageCount, given);
  const { shown, added, hasRest } = extend(kept?.shown ?? [], batch.items, kept ? limit : limit * pageCount, takes);
  const listing = {
    ...batch,
    shown,
    pageCount,
    fewestErrors: Math.min(kept?.fewestErrors ?? Infinity, batch.errors.length),
    news: kept && asRecord(batch.answer).items === batch.items
      ? { ...asRecord(batch.answer), items: added }
      : batch.answer,
    hasMore: false,
  };
  listing.hasMore = Boolean(more) && limit > 0 && (hasRest || mayGrow(listing));
  return listing;
}

/** Whether asking again may give other items: there are more, or a feed that has answered before is missing. */
function mayGrow({ hasNext, errors, fewestErrors }: Listing): boolean {
  return hasNext || errors.length > fewestErrors;
}

/** Adds the first `count` items that are not shown yet, each at its place in the feed. What is shown keeps its order. */
function extend(
  before: unknown[],
  items: unknown[],
  count: number,
  takes: Wanted["takes"],
): { shown: unknown[]; added: unknown[]; hasRest: boolean } {
  const unmatched = new Set(before.keys());
  const places = items.map((item) => {
    const place = [...unmatched].find((index) => isSameItem(before[index], item));
    unmatched.delete(place!);
    return place;
  });
  const lastKnown = places.findLastIndex((place) => place !== undefined);
  const shown: unknown[] = [];
  const added: unknown[] = [];
  let [passed, hasRest] = [0, false];
  const passTo = (end: number): void => {
    while (passed < end) shown.push(before[passed++]);
  };
  for (const [index, item] of items.entries()) {
    if (index > lastKnown) passTo(before.length);
    const place = places[index];
    if (place !== undefined) passTo(place + 1);
    else if (!takes(item)) continue;
    else if (added.length === count) hasRest = true;
    else {
      added.push(item);
      shown.push(item);
    }
  }
  passTo(before.length);
  return { shown, added, hasRest };
}

/**
 * Whether two items from different answers are the same one. Their ids are not enough: where two items of a feed or a
 * merge share an id, the later gets a suffix such as "-2", and loses it again when the earlier is gone.
 */
function isSameItem(one: unknown, other: unknown): boolean {
  const [a, b] = [asRecord(one), asRecord(other)];
  if (a.id === undefined) return one === other || JSON.stringify(one) === JSON.stringify(other);
  if (a.id === b.id) return a.title === b.title || a.url !== undefined && a.url === b.url;
  if (a.title !== b.title || a.url !== b.url || !(a.title ?? a.url)) return false;
  const [stem, otherStem] = [a.id, b.id].map((id) => `${id}`.replace(/-\d\d?$/, ""));
  // The occurrences of an event share their title and link, and their ids may end in a day of the month.
  return stem === b.id || a.id === otherStem || stem === otherStem && a.date_published === b.date_published;
}

/** The items by keys that stay the same from one answer to the next, as far as the items allow. */
export function keyed(items: unknown[]): Map<string, unknown> {
  const byKey = new Map<string, unknown>();
  for (const item of items) {
    const id = JSON.stringify(asRecord(item).id ?? asRecord(item).url ?? byKey.size);
    // An API's ids may repeat.
    byKey.set(byKey.has(id) ? `${id} ${byKey.size}` : id, item);
  }
  return byKey;
}
