import type { View } from "../lib/cache/view.ts";
import { FLICKR_VIEW } from "./compat/flickr/route.ts";
import { GOOGLE_VIEW } from "./compat/google/route.ts";
import { RSS2JSON_VIEW } from "./compat/rss2json/route.ts";
import { FEED_VIEW, MERGED_VIEW } from "./feed.ts";
import { ARTICLES_VIEW } from "./site/news.ts";

/** Every form that the routes give a copy. A thread, or another instance, finds them here by name. */
export const VIEWS: View[] = [
  FEED_VIEW,
  MERGED_VIEW,
  GOOGLE_VIEW,
  RSS2JSON_VIEW,
  FLICKR_VIEW,
  ARTICLES_VIEW,
];
