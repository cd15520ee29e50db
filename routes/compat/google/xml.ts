import type { JsonFeed, JsonFeedAuthor, JsonFeedItem } from "../../../lib/feed/types.ts";
import { writeAtom } from "../../../lib/feed/write/atom.ts";
import { writeRss } from "../../../lib/feed/write/rss.ts";
import { descriptionOf, escapeForOldPages, escapeForTemplates, escapeUrlForOldPages, guidOf } from "../old-text.ts";

/** The dialects that `xmlString` is written in. */
export type XmlType = "atom10" | "rss20";

/**
 * Google's `xmlString`. Pages put the values that they read from it into HTML, as they do with the JSON's, so those
 * are escaped once for the page before the writer escapes them for XML.
 */
export function toXmlString(feed: JsonFeed, type: XmlType): string {
  const write = type === "atom10" ? writeAtom : writeRss;
  return write({
    version: feed.version,
    title: escapeForOldPages(feed.title),
    description: text(feed.description),
    home_page_url: url(feed.home_page_url),
    feed_url: url(feed.feed_url),
    icon: url(feed.icon),
    favicon: url(feed.favicon),
    authors: feed.authors?.map(escapeAuthor),
    language: text(feed.language),
    items: feed.items.map(escapeItem),
  }, { isTextHtml: true });
}

function escapeItem(item: JsonFeedItem): JsonFeedItem {
  return {
    id: guidOf(item),
    url: url(item.url),
    external_url: url(item.external_url),
    title: text(item.title),
    summary: descriptionOf(item),
    content_html: escapeForTemplates(item.content_html),
    image: url(item.image),
    date_published: item.date_published,
    date_modified: item.date_modified,
    authors: item.authors?.map(escapeAuthor),
    tags: item.tags?.map((tag) => escapeForOldPages(tag)),
    language: text(item.language),
    attachments: item.attachments?.map((file) => ({
      ...file,
      url: escapeUrlForOldPages(file.url),
      mime_type: escapeForOldPages(file.mime_type),
      title: text(file.title),
    })),
  };
}

function escapeAuthor(author: JsonFeedAuthor): JsonFeedAuthor {
  return { name: text(author.name), url: url(author.url) };
}

function text(value: string | undefined): string | undefined {
  return value && escapeForOldPages(value);
}

function url(value: string | undefined): string | undefined {
  return value && escapeUrlForOldPages(value);
}
