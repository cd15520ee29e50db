import type { View } from "../lib/cache/view.ts";
import { LINKS_VIEW } from "../lib/items/page-pictures.ts";
import { RECORDS_VIEW } from "../lib/items/records-view.ts";
import { FEED_VIEW } from "../lib/items/views.ts";
import { DOUBT_VIEW, OUTLINE_VIEW } from "../lib/saved/check.ts";
import { FEEDRAPP_VIEW } from "./compat/feedrapp/route.ts";
import { FLICKR_VIEW } from "./compat/flickr/route.ts";
import { GOOGLE_LOOKUP_VIEW, GOOGLE_VIEW } from "./compat/google/views.ts";
import { RSS2JSON_VIEW } from "./compat/rss2json/route.ts";
import { EMBED_VIEW } from "./embed/view.ts";
import { XML_FEEDS } from "./feed-xml.ts";
import { ARTICLES_VIEW } from "./site/news.ts";

/** Every form that the routes give a copy. A thread, or another instance, finds them here by name. */
export const VIEWS: View[] = [
  FEED_VIEW,
  LINKS_VIEW,
  OUTLINE_VIEW,
  DOUBT_VIEW,
  RECORDS_VIEW,
  ...XML_FEEDS.map(({ view }) => view),
  GOOGLE_VIEW,
  GOOGLE_LOOKUP_VIEW,
  FEEDRAPP_VIEW,
  RSS2JSON_VIEW,
  FLICKR_VIEW,
  ARTICLES_VIEW,
  EMBED_VIEW,
];
