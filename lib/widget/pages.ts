// Which items are shown. Offsets into different versions of a feed would skip or repeat items, so each page is cut from
// one answer that starts at the first item.
import { dateOf } from "../display/entries.ts";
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
  const before = kept?.shown ?? [];
  // A row, an event or an item with no link may have another id once it is edited, so these are all taken from the
  // latest answer, unless that lacks a feed. Posts keep their links, and stay on the page even when they have left their
  // feed.
  const isRedrawn = !kept ||
    batch.errors.length <= kept.fewestErrors && (asRecord(batch.answer)._columns || before.some(isEditable));
  const { shown, added: taken, hasRest } = isRedrawn
    ? extend([], batch, limit * pageCount, takes)
    : extend(before, batch, limit, takes);
  const added = isRedrawn ? taken.filter((item) => !before.some((old) => isSameItem(old, item))) : taken;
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

function isEditable(item: unknown): boolean {
  const { url, _event, _fields } = asRecord(item);
  return Boolean(_event ?? _fields ?? !url);
}

/** Adds the first `count` items that are not shown yet, each at its place in the feed. What is shown keeps its order. */
function extend(
  before: unknown[],
  { items, hasNext }: Batch,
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
  const direction = timeOf(items.at(-1)) - timeOf(items[0]);
  // Where the dates do not tell, an answer that has none of the shown items is taken to end before them.
  const standsBefore = (old: unknown, index: number): boolean => {
    const lead = direction * (timeOf(items[index]) - timeOf(old));
    return lead ? lead > 0 : index > lastKnown && (lastKnown >= 0 || !hasNext);
  };
  for (const [index, item] of items.entries()) {
    while (unmatched.has(passed) && standsBefore(before[passed], index)) passTo(passed + 1);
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

function timeOf(item: unknown): number {
  return Number(dateOf(asRecord(item)));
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
