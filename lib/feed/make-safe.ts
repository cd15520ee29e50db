import { BaseUrl } from "../html/base-url.ts";
import { sanitize } from "../html/sanitize.ts";
import type { JsonFeed, JsonFeedAuthor } from "./types.ts";

const WEB_URL = /^https?:\/\//i;

/**
 * Makes a feed safe to show, in place, whatever produced it: its HTML is sanitised, and any address that is not the
 * web's is taken out. A feed that is safe already stays as it is.
 */
export function makeSafe(feed: JsonFeed): void {
  const base = BaseUrl.of(undefined);
  keepWebUrls(feed, ["home_page_url", "feed_url", "icon", "favicon"]);
  feed.authors?.forEach(makeAuthorSafe);
  for (const item of feed.items) {
    keepWebUrls(item, ["url", "external_url", "image", "banner_image"]);
    item.authors?.forEach(makeAuthorSafe);
    item.attachments &&= item.attachments.filter(({ url }) => isWebUrl(url));
    item.content_html = safeHtml(item.content_html, base, item.url);
    item._summary_html &&= safeHtml(item._summary_html, base, item.url);
  }
}

/** A value that came from parsed JSON may have any type, whatever the compiler was told. */
function safeHtml(html: unknown, base: BaseUrl, page: string | undefined): string {
  if (typeof html !== "string") return "";
  if (!html.includes("<")) return html;
  const safe = sanitize(html, base.orAt(page)).html;
  // The first of two equal strings is kept, so that a large feed is not in memory twice.
  return safe === html ? html : safe;
}

function makeAuthorSafe(author: JsonFeedAuthor): void {
  keepWebUrls(author, ["url", "avatar"]);
}

function keepWebUrls<Name extends string>(holder: Partial<Record<Name, string>>, names: Name[]): void {
  for (const name of names) if (holder[name] !== undefined && !isWebUrl(holder[name])) delete holder[name];
}

function isWebUrl(value: unknown): boolean {
  return typeof value === "string" && WEB_URL.test(value);
}
