import { ERROR_STATUS } from "../../lib/util/errors.ts";
import { FLICKR_PARAMS } from "../../lib/sources/flickr.ts";
import type { Source } from "../../lib/sources/source.ts";
import { VERSION } from "../../lib/util/version.ts";
import { FLICKR_PATH } from "../compat/flickr/route.ts";
import { GOOGLE_LOAD_PATHS } from "../compat/google/route.ts";
import { ORDERS } from "../compat/rss2json/route.ts";
import { XML_FEEDS } from "../feed-xml.ts";
import { SERVICE_PARAM } from "../site/samples/sources.ts";
import { AS_FEED, CHOICE, count, FEED_URLS, param } from "./parameters.ts";
import { type Part, ref, SCHEMAS, text } from "./schemas.ts";

const CALLBACKS = [
  param("callback", "The function to call. The answer is then a script, and an error goes to it under HTTP 200.", {
    ...text,
    maxLength: 128,
  }),
  param("jsoncallback", "Another name for callback.", { ...text, maxLength: 128 }),
];

function route(summary: string, parameters: Part[], answer: Part, error: Part | null = ref("Error")): Part {
  const content = { "application/json": { schema: answer }, "text/javascript": { schema: text } };
  const description = "JSON, or with a callback a script that passes it the same value.";
  return operation(summary, [...parameters, ...CALLBACKS], { description, content }, error);
}

function xmlRoute(type: string): Part {
  const success = { description: "The document.", content: { [type]: { schema: text } } };
  return operation("What /feed gives, as XML", [FEED_URLS, ...CHOICE], success, ref("Error"));
}

function operation(summary: string, parameters: Part[], success: Part, error: Part | null): Part {
  const statuses = error ? [...new Set(Object.values(ERROR_STATUS))] : [];
  const errors = statuses.map((status) => [status, {
    description: Object.entries(ERROR_STATUS).filter((entry) => entry[1] === status).map(([code]) => code).join(", "),
    content: { "application/json": { schema: error } },
  }]);
  return {
    get: {
      summary,
      parameters,
      responses: {
        200: success,
        304: { description: "Unchanged since the ETag in If-None-Match." },
        ...Object.fromEntries(errors),
      },
    },
  };
}

/** It tells a source's name and parameters, never its address, headers or secrets. */
function sourceRoute(source: Source): Part {
  const { format, pick } = source.definition;
  const own = source.params.map(({ name, pattern, fallback }) => {
    const isRequired = fallback === undefined && !(source.isSample && name === SERVICE_PARAM);
    return param(name, "A parameter of this source.", {
      ...text,
      pattern: pattern && `^(?:${pattern})$`,
      default: fallback || undefined,
    }, isRequired);
  });
  const shared = format === "feed" ? [...CHOICE, AS_FEED] : [];
  return route(
    `The source ${source.name}`,
    [...own, ...shared.filter(({ name }) => !own.some((param) => param.name === name))],
    format === "feed" && !pick ? ref("Feed") : {},
  );
}

const GOOGLE = route(
  "A feed, in the shape of the Google Feed API",
  [
    param("q", "The feed's URL.", text, true),
    param("num", "The most entries to give; -1 for all.", { type: "integer", minimum: -1, default: 4 }),
    param("context", "With a callback: its first argument, before responseData, status, details and status."),
  ],
  { oneOf: [ref("GoogleFeed"), ref("GoogleFeedError")] },
  null,
);

const FIXED_PATHS = {
  "/feed": route("A feed, or several merged, as JSON Feed 1.1", [FEED_URLS, ...CHOICE], ref("Feed")),
  ...Object.fromEntries(XML_FEEDS.map(({ path, type }) => [path, xmlRoute(type)])),
  "/v1/api.json": route(
    "A feed, in the shape of rss2json",
    [
      param("rss_url", "The feed's URL.", text, true),
      param("count", "The most items to give.", { ...count, default: 10 }),
      param("order_by", "What to sort by. Without it and order_dir, items keep the feed's order.", { enum: ORDERS }),
      param("order_dir", "The direction of the sort.", { enum: ["asc", "desc"] }),
    ],
    ref("Rss2json"),
    ref("Rss2jsonError"),
  ),
  ...Object.fromEntries(GOOGLE_LOAD_PATHS.map((path) => [path, GOOGLE])),
  [FLICKR_PATH]: route(
    "Flickr's public photo feed, or any feed's pictures in its shape",
    [
      ...FLICKR_PARAMS.map((name) => param(name, "Passed on to Flickr.")),
      param("url", "A feed to read in place of Flickr's."),
      param("nojsoncallback", "1 for JSON. Without it or a callback, the answer calls jsonFlickrFeed.", {
        enum: ["0", "1"],
      }),
    ],
    ref("Flickr"),
    ref("FlickrError"),
  ),
  "/health": route("The store in use, and this instance's counters", [], ref("Health")),
};

/** OpenAPI 3.1 for the data routes of a service that has these sources. */
export function openApiDocument(sources: Iterable<Source>): Part {
  return {
    openapi: "3.1.0",
    info: { title: "feedpad", version: VERSION, summary: "Feeds and web APIs as JSONP and CORS JSON." },
    // Relative to this document, so that it holds under any mount path.
    servers: [{ url: "." }],
    paths: {
      ...FIXED_PATHS,
      ...Object.fromEntries([...sources].map((source) => [`/sources/${source.name}`, sourceRoute(source)])),
    },
    components: { schemas: SCHEMAS },
  };
}
