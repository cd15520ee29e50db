import type { JsonFeedItem } from "./types.ts";

/**
 * Gives every item an id that is unique in the list and the same on the next fetch. An empty id is derived from the
 * item, not from its position, which shifts whenever the publisher posts. A repeated one gets a suffix.
 */
export function assignIds(items: JsonFeedItem[]): void {
  // Nearly always, each item has an id or a link that no other has.
  const own = items.map(({ id, url }) => id || url || "");
  if (own.includes("") || mayRepeat(own)) settleIds(items);
  else items.forEach((item, i) => item.id = own[i]);
}

/** Compares hashes, since a `Set` is slow with strings that were cut from a long document. */
function mayRepeat(texts: string[]): boolean {
  const hashes = new Float64Array(texts.length);
  texts.forEach((text, i) => {
    const [high, low] = hashesOf(text);
    hashes[i] = high * 2 ** 32 + low;
  });
  return hashes.sort().some((hash, i) => hash === hashes[i + 1]);
}

function settleIds(items: JsonFeedItem[]): void {
  const taken = new Set<string>();
  const pending: JsonFeedItem[] = [];
  const urlCounts = new Map<string | undefined, number>();
  for (const item of items) {
    if (item.id && !taken.has(item.id)) taken.add(item.id);
    else pending.push(item);
    if (!item.id) urlCounts.set(item.url, (urlCounts.get(item.url) ?? 0) + 1);
  }
  const nextSuffix = new Map<string, number>();
  for (const item of pending) {
    const stem = item.id || (urlCounts.get(item.url) === 1 && item.url) || fingerprint(item);
    item.id = stem;
    if (taken.has(stem)) {
      let suffix = nextSuffix.get(stem) ?? 2;
      while (taken.has(item.id)) item.id = `${stem}-${suffix++}`;
      nextSuffix.set(stem, suffix);
    }
    taken.add(item.id);
  }
}

/** The id of an item that has neither an id nor a link of its own. */
export function fingerprint({ url, title, date_published, attachments, content_html }: JsonFeedItem): string {
  // Feed readers know an item by its id, so that must not depend on an attribute that the sanitiser adds.
  const words = title || content_html.replaceAll(' referrerpolicy="no-referrer"', "");
  return hashOf(`${url} ${words} ${date_published} ${attachments?.[0].url}`);
}

/** An id needs to be stable, not secret. */
export function hashOf(text: string): string {
  const [high, low] = hashesOf(text);
  return high.toString(36) + low.toString(36);
}

/** Two FNV-style hashes of 32 bits. */
function hashesOf(text: string): [number, number] {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(i), 0x5bd1e995) ^ (high >>> 15);
  }
  return [high >>> 0, low >>> 0];
}
