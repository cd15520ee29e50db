import type { JsonFeed } from "../../lib/feed/mod.ts";
import { toFeedrapp } from "../../routes/compat/feedrapp/shape.ts";
import { flickrFromFeed, flickrFromJson } from "../../routes/compat/flickr/shape.ts";
import { toGoogleFeed } from "../../routes/compat/google/shape.ts";
import { toXmlString } from "../../routes/compat/google/xml.ts";
import { toRss2json } from "../../routes/compat/rss2json/shape.ts";

const FEED_URL = "https://a.example/feed";
const ALL = { count: Infinity, isAscending: true };

/** What writes a feed in each old service's shape. */
export const OLD_SHAPES: Record<string, (feed: JsonFeed) => unknown> = {
  google: (feed) => toGoogleFeed(feed, FEED_URL, "rss20"),
  "google-xml": (feed) => [toXmlString(feed, "rss20"), toXmlString(feed, "atom10")],
  rss2json: (feed) => toRss2json(feed, FEED_URL, { ...ALL, order: "author" }),
  feedrapp: (feed) => toFeedrapp([feed], FEED_URL, { ...ALL, order: "title" }),
  flickr: (feed) => flickrFromFeed(feed, true),
};

/** Rebuilds an answer of Flickr's that has the text in every field. */
export function rewriteFlickr(text: string): string {
  const item = { title: text, link: text, media: { m: text }, description: text, author: text, published: text };
  return JSON.stringify(flickrFromJson({ link: FEED_URL, items: [item] }));
}
