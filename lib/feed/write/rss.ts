import { guessText, textToHtml } from "../../html/text.ts";
import { escapeHtml } from "../../xml/escape.ts";
import type { ChosenFeed, ChosenItem } from "../choose/choice.ts";
import { dateOf } from "../choose/order.ts";
import type { JsonFeedAuthor } from "../types.ts";
import { type Children, DECLARATION, emptyElement, parentElement, textElement } from "./markup.ts";
import {
  enclosuresOf,
  eventElements,
  lastChangeOf,
  lengthOf,
  MEDIA_NAMESPACES,
  mediaElements,
  type WriteOptions,
} from "./shared.ts";

const ROOT_ATTRIBUTES = {
  version: "2.0",
  "xmlns:atom": "http://www.w3.org/2005/Atom",
  "xmlns:content": "http://purl.org/rss/1.0/modules/content/",
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  ...MEDIA_NAMESPACES,
};

/** A feed as an RSS 2.0 document, with the same items in the same order. */
export function writeRss(feed: ChosenFeed, options: WriteOptions = {}): string {
  const { selfUrl = feed.feed_url } = options;
  const link = feed.home_page_url ?? feed.feed_url ?? selfUrl;
  const title = label("title", feed.title, options);
  const channel = parentElement("channel", {}, [
    title,
    textElement("link", link),
    textElement("description", asHtml(feed.description, options) ?? ""),
    selfUrl && emptyElement("atom:link", { rel: "self", type: "application/rss+xml", href: selfUrl }),
    textElement("language", feed.language),
    textElement("lastBuildDate", rfc822(lastChangeOf(feed))),
    creators(feed.authors, options),
    feed.icon && parentElement("image", {}, [textElement("url", feed.icon), title, textElement("link", link)]),
    feed.items.map((item) => writeItem(item, options)),
  ]);
  return `${DECLARATION}${parentElement("rss", ROOT_ATTRIBUTES, [channel])}\n`;
}

function writeItem(item: ChosenItem, options: WriteOptions): string {
  const content = item.content_html || undefined;
  // An item must have a title or a description.
  const description = asHtml(item.summary, options) ?? content ?? (item.title ? undefined : "");
  return parentElement("item", { "xml:lang": item.language }, [
    label("title", item.title, options),
    textElement("link", item.url),
    textElement("guid", item.id, { isPermaLink: String(item.id === item.url) }),
    // Most readers look only at `pubDate`, so it falls back to the date of the last change.
    textElement("pubDate", rfc822(dateOf(item))),
    textElement("atom:updated", item.date_modified),
    creators(item.authors, options),
    item.tags?.map((tag) => label("category", tag, options)),
    textElement("description", description),
    textElement("content:encoded", content),
    enclosuresOf(item).map((attachment) =>
      emptyElement("enclosure", { url: attachment.url, length: lengthOf(attachment) ?? 0, type: attachment.mime_type })
    ),
    mediaElements(item),
    eventElements(item),
    item._source && label("source", item._source.title, options, { url: item._source.url }),
  ]);
}

/** Writes authors as `dc:creator`, since RSS's own `author` must be an e-mail address. */
function creators(authors: JsonFeedAuthor[] | undefined, options: WriteOptions): Children {
  return authors?.map(({ name }) => label("dc:creator", name, options));
}

/**
 * RSS does not say whether a title or name is text or HTML, so readers guess. It goes as text, unless it looks so much
 * like HTML that they would guess wrong.
 */
function label(name: string, text: string | undefined, { isTextHtml }: WriteOptions, attributes = {}): Children {
  return textElement(name, text && !isTextHtml && guessText(text) !== text ? escapeHtml(text) : text, attributes);
}

function asHtml(text: string | undefined, { isTextHtml }: WriteOptions): string | undefined {
  return text && !isTextHtml ? textToHtml(text) : text;
}

function rfc822(date: string | undefined): string | undefined {
  return date && new Date(date).toUTCString();
}
