import { isPlainlyHtml } from "../../html/text.ts";
import type { ChosenFeed, ChosenItem } from "../choose/choice.ts";
import type { JsonFeedAuthor } from "../types.ts";
import { type Children, DECLARATION, emptyElement, parentElement, textElement } from "./markup.ts";
import {
  changeDateOf,
  enclosuresOf,
  eventElements,
  lastChangeOf,
  lengthOf,
  MEDIA_NAMESPACES,
  mediaElements,
  type WriteOptions,
} from "./shared.ts";

/** Atom requires a date, and strict readers refuse a feed that lacks one. This one never makes an item look new. */
const NO_DATE = "1970-01-01T00:00:00Z";

/** A feed as an Atom 1.0 document, with the same items in the same order. */
export function writeAtom(feed: ChosenFeed, options: WriteOptions = {}): string {
  const { selfUrl = feed.feed_url } = options;
  const text = { type: options.isTextHtml ? "html" : undefined };
  const attributes = { xmlns: "http://www.w3.org/2005/Atom", ...MEDIA_NAMESPACES, "xml:lang": feed.language };
  const root = parentElement("feed", attributes, [
    textElement("id", selfUrl ?? feed.home_page_url ?? `urn:feedpad:${encodeURIComponent(feed.title.toWellFormed())}`),
    textElement("title", feed.title, text),
    textElement("subtitle", feed.description, typeOf(feed.description, text)),
    link("alternate", feed.home_page_url),
    link("self", selfUrl),
    textElement("updated", lastChangeOf(feed) ?? NO_DATE),
    authors(feedAuthors(feed)),
    textElement("logo", feed.icon),
    textElement("icon", feed.favicon),
    feed.items.map((item) => writeEntry(item, text)),
  ]);
  return `${DECLARATION}${root}\n`;
}

function writeEntry(item: ChosenItem, text: { type: string | undefined }): string {
  const { _source } = item;
  return parentElement("entry", { "xml:lang": item.language }, [
    // Atom asks for an IRI, but the id is kept as it is. Readers only compare ids, and may already know the item by
    // this one.
    textElement("id", item.id),
    textElement("title", item.title ?? "", text),
    link("alternate", item.url),
    link("related", item.external_url),
    textElement("published", item.date_published),
    textElement("updated", changeDateOf(item) ?? NO_DATE),
    authors(item.authors),
    item.tags?.map((term) => emptyElement("category", { term })),
    textElement("summary", item.summary, typeOf(item.summary, text)),
    // An entry must have a link or content.
    textElement("content", item.content_html || (item.url ? undefined : ""), { type: "html" }),
    enclosuresOf(item).map((attachment) =>
      emptyElement("link", {
        rel: "enclosure",
        href: attachment.url,
        type: attachment.mime_type,
        length: lengthOf(attachment),
        title: attachment.title,
      })
    ),
    mediaElements(item),
    eventElements(item),
    _source && parentElement("source", {}, [textElement("title", _source.title, text), link("self", _source.url)]),
  ]);
}

/** Atom requires an author of the feed, unless every entry has one. The feed's title stands in for it. */
function feedAuthors({ authors, items, title }: ChosenFeed): JsonFeedAuthor[] | undefined {
  const isCredited = authors?.some(isNamed) || (items.length > 0 && items.every((item) => item.authors?.some(isNamed)));
  return isCredited ? authors : [{ name: title || "Unknown" }];
}

function isNamed({ name, url }: JsonFeedAuthor): boolean {
  return Boolean(name || url);
}

/**
 * Adds `type="text"` to plain text that looks like HTML. That is the default, but some readers treat such text as HTML
 * unless they are told.
 */
function typeOf(value: string | undefined, { type }: { type: string | undefined }): { type: string | undefined } {
  return { type: type ?? (value && isPlainlyHtml(value) ? "text" : undefined) };
}

function link(rel: string, href: string | undefined): Children {
  return href && emptyElement("link", { rel, href });
}

function authors(list: JsonFeedAuthor[] | undefined): Children {
  return list?.filter(isNamed).map(({ name = "", url }) =>
    parentElement("author", {}, [textElement("name", name), textElement("uri", url)])
  );
}
