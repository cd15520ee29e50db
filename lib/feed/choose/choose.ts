import { MAX_OCCURRENCES } from "../../util/limits.ts";
import type { JsonFeed, JsonFeedItem } from "../types.ts";
import type { Choice, ChosenFeed, ChosenItem } from "./choice.ts";
import { believableDates, sortByDistance, sortItems } from "./order.ts";
import { fold, markWordStarts, textsIn } from "./words.ts";

/** The pictures of pages, by the link of the item. */
export type PagePictures = Record<string, string | undefined>;

/** Every item of a feed that `choice` keeps, in its order. The feed is left as it was. */
export function select(feed: JsonFeed, choice: Choice): JsonFeed {
  let items = feed.items.filter(filterOf(choice));
  if (choice.unique) items = firstOfEachLink(items);
  if (choice.per_feed !== undefined) items = firstOfEachFeed(items, choice.per_feed);
  items = withSoonestEvents(items);
  if (choice.sort === "nearest") items = sortByDistance(items, choice.now!);
  else if (choice.sort) items = sortItems(items, choice.sort);
  return { ...feed, items };
}

/** The page of a selection that `choice` asks for. An item that lacks a picture gets one from `pictures`. */
export function cutPage(selection: ChosenFeed, choice: Choice, pictures: PagePictures = {}): ChosenFeed {
  const { offset = 0, limit = Infinity, fields } = choice;
  const page = selection.items.slice(offset, offset + limit).map((item) => {
    const image = !item.image && item.url && pictures[item.url];
    return image ? { ...item, image } : item;
  });
  return {
    ...selection,
    items: fields ? page.map((item) => withOnly(fields, item)) : page,
    ...choice.total && { _total: selection.items.length },
  };
}

/** The part of a choice that `select` goes by, which all its pages and searches share. */
export function selectingPartOf(choice: Choice): Choice {
  const { include, exclude, tag, since, from, to, has, unique, per_feed, sort, now } = choice;
  return { include, exclude, tag, since, from, to, has, unique, per_feed, sort, now };
}

/** Whether a choice depends on items past its `offset` and `limit`, other than by their number. */
export function looksAtEveryItem({ include, exclude, tag, since, has, unique, per_feed, sort }: Choice): boolean {
  return [include, exclude, tag, since, has, unique, per_feed, sort].some((step) => step !== undefined);
}

function filterOf({ include, exclude, tag, since, has }: Choice): (item: JsonFeedItem) => boolean {
  const [wanted, unwanted] = [include, exclude].map((words) => words?.map(markWordStarts));
  const dateOf = believableDates();
  return (item) => {
    if (since && (dateOf(item) ?? "") < since) return false;
    if (has && !hasMedium(item, has)) return false;
    if (tag && !item.tags?.some((name) => tag.includes(fold(name)))) return false;
    if (!wanted && !unwanted) return true;
    // No phrase holds a line break, so none is found across two fields.
    const texts = [item.title ?? "", item.summary ?? "", ...item.tags ?? [], ...textsIn(item._fields)];
    const text = markWordStarts(texts.map(fold).join("\n"));
    const isInText = (word: string): boolean => text.includes(word);
    return (!wanted || wanted.some(isInText)) && !unwanted?.some(isInText);
  };
}

function hasMedium({ image, attachments = [] }: JsonFeedItem, medium: NonNullable<Choice["has"]>): boolean {
  if (medium === "image") return Boolean(image);
  return attachments.some(({ mime_type }) => mime_type.toLowerCase().startsWith(`${medium}/`));
}

function firstOfEachLink(items: JsonFeedItem[]): JsonFeedItem[] {
  const seen = new Set<string>();
  return items.filter(({ url, _event }) => {
    if (!url) return true;
    // The occurrences of an event share its link.
    const page = `${_event?.start} ${pageOf(url)}`;
    return !seen.has(page) && seen.add(page);
  });
}

/** A link without what differs between mentions of one page. */
function pageOf(link: string): string {
  const url = URL.parse(link);
  if (!url) return link;
  const query = url.search.slice(1).split("&").filter((pair) => pair && !/^utm_/i.test(pair)).join("&");
  return `${url.host}${url.pathname.replace(/\/$/, "")}?${query}`;
}

/** Keeps the next events of a calendar, and the newest items of any other feed. */
function firstOfEachFeed(items: JsonFeedItem[], count: number): JsonFeedItem[] {
  const counts = new Map<string | undefined, number>();
  const kept = new Set<JsonFeedItem>();
  const { events = [], posts = [] } = Object.groupBy(items, ({ _event }) => _event ? "events" : "posts");
  for (const item of [...sortItems(events, "soonest"), ...sortItems(posts, "newest")]) {
    const newer = counts.get(item._source?.url) ?? 0;
    if (newer < count) kept.add(item);
    counts.set(item._source?.url, newer + 1);
  }
  return items.filter((item) => kept.has(item));
}

/** Each calendar of a merge has kept to the limit, but all together may pass it. */
function withSoonestEvents(items: JsonFeedItem[]): JsonFeedItem[] {
  if (items.length <= MAX_OCCURRENCES) return items;
  const later = new Set(sortItems(items.filter(({ _event }) => _event), "soonest").slice(MAX_OCCURRENCES));
  return items.filter((item) => !later.has(item));
}

export function withOnly(fields: string[], item: ChosenItem): ChosenItem {
  return { id: item.id, ...Object.fromEntries(Object.entries(item).filter(([name]) => fields.includes(name))) };
}
