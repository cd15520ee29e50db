// The routes that stand in for other services.
import { FLICKR_PARAMS } from "../../lib/sources/named/flickr.ts";
import { FEEDRAPP_PATH } from "../compat/feedrapp/route.ts";
import { ORDER_FIELDS } from "../compat/feedrapp/shape.ts";
import { FLICKR_PATHS } from "../compat/flickr/route.ts";
import { GOOGLE_LOAD_PATHS, GOOGLE_LOOKUP_PATHS } from "../compat/google/route.ts";
import { OUTPUTS } from "../compat/google/views.ts";
import { RSS2JSON_PATHS } from "../compat/rss2json/route.ts";
import { ORDERS } from "../compat/rss2json/shape.ts";
import { route } from "./operation.ts";
import { count, param } from "./parameters.ts";
import { type Part, ref, text } from "./schemas.ts";

const NUM = param("num", "The most entries to give of a feed; -1 for all.", {
  type: "integer",
  minimum: -1,
  default: 4,
});
const CONTEXT = param(
  "context",
  "With a callback: its first argument, before responseData, status, details and status.",
);

const RSS2JSON = route(
  "A feed, in the shape of rss2json",
  [
    param("rss_url", "The feed's URL.", text, true),
    param("count", "The most items to give.", { ...count, default: 10 }),
    param("order_by", "What to sort by. Without it and order_dir, items keep the feed's order.", { enum: ORDERS }),
    param("order_dir", "The direction of the sort.", { enum: ["asc", "desc"] }),
  ],
  ref("Rss2json"),
  ref("Rss2jsonError"),
);

const GOOGLE_LOAD = route(
  "A feed, in the shape of the Google Feed API",
  [
    param("q", "The feed's URL.", text, true),
    NUM,
    param("output", "Whether to give feed, xmlString or both.", { enum: OUTPUTS, default: "json" }),
    CONTEXT,
  ],
  { oneOf: [ref("GoogleFeed"), ref("GoogleFeedError")] },
  null,
);

const GOOGLE_LOOKUP = route(
  "The address of a page's feed, in the shape of the Google Feed API",
  [param("q", "The page's URL.", text, true), CONTEXT],
  { oneOf: [ref("GoogleLookup"), ref("GoogleFeedError")] },
  null,
);

const FEEDRAPP = route(
  "One feed or several, in the shape of feedrapp; with q, also at the root",
  [
    param("q", "The feeds' URLs, separated by commas.", text, true),
    NUM,
    param("order", "The field to sort by, after a - for descending.", {
      enum: ORDER_FIELDS.flatMap((field) => [field, `-${field}`]),
    }),
  ],
  { oneOf: [ref("Feedrapp"), ref("FeedrappError")] },
  null,
);

const FLICKR = route(
  "One of Flickr's photo feeds, or any feed's pictures in its shape",
  [
    ...FLICKR_PARAMS.map((name) => param(name, "Passed on to Flickr.")),
    param("url", "A feed to read in place of Flickr's."),
    param("nojsoncallback", "1 for JSON. Without it or a callback, the answer calls jsonFlickrFeed.", {
      enum: ["0", "1"],
    }),
  ],
  ref("Flickr"),
  ref("FlickrError"),
);

function atEach(paths: Iterable<string>, operation: Part): Record<string, Part> {
  return Object.fromEntries([...paths].map((path) => [path, operation]));
}

export const COMPAT_PATHS = {
  ...atEach(RSS2JSON_PATHS, RSS2JSON),
  ...atEach(GOOGLE_LOAD_PATHS, GOOGLE_LOAD),
  ...atEach(GOOGLE_LOOKUP_PATHS, GOOGLE_LOOKUP),
  [FEEDRAPP_PATH]: FEEDRAPP,
  ...atEach(FLICKR_PATHS.keys(), FLICKR),
};
