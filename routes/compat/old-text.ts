// Old pages put these shapes' strings straight into HTML, as content and as attribute values.
import { shorten } from "../../lib/html/text.ts";
import type { JsonFeed, JsonFeedItem } from "../../lib/feed/types.ts";
import { escapeHtml } from "../../lib/xml/escape.ts";

/** A feed's author may stand in every item. */
const MAX_INHERITED_AUTHOR = 200;

/** Text that cannot open a tag or leave an attribute. `&` stays, for the pages that show it as text. */
export function escapeForOldPages(text: string | undefined): string {
  return text?.replace(/[<>"]/g, escapeHtml) ?? "";
}

/** A URL that cannot leave an attribute, however that is quoted. */
export function escapeUrlForOldPages(url: string | undefined): string {
  return url?.replace(/["'<>`\s]/g, (character) => character === "'" ? "%27" : encodeURIComponent(character)) ?? "";
}

/** The names of a feed's authors or, with `item`, of the item's if it has any. */
export function authorOf(feed: JsonFeed, item?: JsonFeedItem): string {
  const names = (item?.authors ?? feed.authors?.slice(0, 10))?.flatMap(({ name }) => name ?? []).join(", ") ?? "";
  return escapeForOldPages(item?.authors ? names : shorten(names, MAX_INHERITED_AUTHOR));
}
