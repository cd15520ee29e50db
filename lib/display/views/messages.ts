import { asRecord } from "../../util/as-record.ts";
import type { Layout } from "../options.ts";
import type { Words } from "../words.ts";

/** Whether a query may leave out every item of a feed that has some. */
export function isFiltering(query: URLSearchParams, layout: Layout | undefined): boolean {
  return [...query].some(([name, value]) =>
    /^(include|exclude|tag|since|from|to|q|where|item)$/.test(name) ||
    // The widget itself asks for a gallery's pictures, and for `offset=0`.
    (name === "has" ? layout !== "gallery" || value !== "image" : name === "offset" && +value > 0) ||
    /^(limit|per_feed)$/.test(name) && +value === 0
  );
}

/** What to say where there is nothing to show. */
export function emptyMessage(words: Words, layout: Layout | undefined, isFiltered: boolean, feed: unknown): string {
  if (isFiltered) return words.noMatches;
  if (layout === "agenda" || asRecord(feed)._calendar) return words.noEvents;
  return layout === "gallery" ? words.noPictures : words.empty;
}
