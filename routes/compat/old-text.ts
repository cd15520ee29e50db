// Old pages put these shapes' strings straight into HTML, as content and as attribute values.
import { repeatsContent } from "../../lib/feed/repeats-content.ts";
import type { JsonFeed, JsonFeedItem } from "../../lib/feed/types.ts";
import { shorten } from "../../lib/html/text.ts";

/** The most characters of a feed's authors, since they are repeated in every item that has none. */
const MAX_INHERITED_AUTHOR = 200;

/** Text that cannot open a tag or leave an attribute. `&` stays, for the pages that show it as text. */
export function escapeForOldPages(text = ""): string {
  const escaped = text.replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
  // An apostrophe can end a single-quoted attribute, but without a `=` it cannot set another. So most apostrophes can
  // stay as they are.
  return escapeForTemplates(text.includes("=") ? escaped.replaceAll("'", "&#39;") : escaped);
}

/**
 * Escapes `{token}` and the `$` patterns of `String.replace`. Old plugins fill their templates one token at a time. So
 * `{body}` in a title would bring the content into the title's attribute, and `$'` would bring in a part of the
 * template.
 */
export function escapeForTemplates(html: string): string {
  return html.replace(/\{(?=\w+\})/g, "&#123;")
    .replace(
      /(\$+)([&'`]?)/g,
      (all, dollars: string, next: string) => next ? "&#36;".repeat(dollars.length) + next : all,
    );
}

/** A URL that cannot leave an attribute, however that is quoted, and holds no template's token. */
export function escapeUrlForOldPages(url = ""): string {
  return url.replaceAll("'", "%27").replace(/["<>`{}\s]+/g, encodeURIComponent);
}

/** An item's id, which pages may use as its link. */
export function guidOf({ id }: JsonFeedItem): string {
  return /^https?:\S+$/.test(id) ? escapeUrlForOldPages(id) : escapeForOldPages(id);
}

/** The HTML of an item's description, where pages look for pictures. In most feeds it is the content too. */
export function descriptionOf(item: JsonFeedItem): string {
  if (item._summary_html) return escapeForTemplates(item._summary_html);
  return item.summary && !repeatsContent(item)
    ? escapeForOldPages(item.summary)
    : escapeForTemplates(item.content_html);
}

/** The names of a feed's authors or, with `item`, of the item's if it has any. */
export function authorOf(feed: JsonFeed, item?: JsonFeedItem): string {
  if (item?.authors) return escapeForOldPages(item.authors.flatMap(({ name }) => name ?? []).join(", "));
  // Each name is cut first, or a long one would be copied whole for every item.
  const names = feed.authors?.slice(0, 10).flatMap(({ name }) => name?.slice(0, MAX_INHERITED_AUTHOR + 1) ?? []) ?? [];
  return escapeForOldPages(shorten(names.join(", "), MAX_INHERITED_AUTHOR));
}
