import type { Hono } from "hono";
import { itemsWithin, type View } from "../../../lib/cache/view.ts";
import { FeedpadError } from "../../../lib/util/errors.ts";
import { guessType } from "../../../lib/feed/fields.ts";
import { htmlToText, shorten } from "../../../lib/html/text.ts";
import { dateOf } from "../../../lib/feed/merge.ts";
import type { JsonFeed, JsonFeedItem } from "../../../lib/feed/types.ts";
import { GOOGLE_FILES } from "../../bundles/compat.ts";
import { assetRoute, SCRIPT } from "../../http/asset.ts";
import { callbackIn } from "../../http/callback.ts";
import type { RequestContext } from "../../http/request-context.ts";
import type { Query } from "../../http/query.ts";
import { dataRoute, type Dialect, type RouteResult } from "../../http/reply.ts";
import type { Service } from "../../../lib/service/service.ts";
import { feedUrlIn, itemCountIn } from "../old-query.ts";
import { authorOf, escapeForOldPages, escapeUrlForOldPages } from "../old-text.ts";

export const GOOGLE_LOAD_PATHS = ["/ajax/services/feed/load", "/uds/Gfeeds"];
const UNOFFERED_PATHS = [
  "/ajax/services/feed/find",
  "/ajax/services/feed/lookup",
  "/uds/GfindFeeds",
  "/uds/GlookupFeed",
];
const KNOWN = ["v", "num", "context", "key", "scoring", "userip"];
const SNIPPET_LENGTH = 120;
const MAX_CONTEXT_LENGTH = 1024;

const ENVELOPE: Dialect = {
  errorStatus: 200,
  errorValue: ({ message }) => ({
    responseData: null,
    responseDetails: escapeForOldPages(message),
    responseStatus: 400,
  }),
};

export const GOOGLE_VIEW: View<{ count: number; hasEnvelope: boolean }, JsonFeed> = {
  name: "google",
  settle: (params, [facts]) => ({ ...params, count: itemsWithin(params.count, facts) }),
  itemsNeeded: ({ count }) => count,
  make([{ url, value, facts }], { count, hasEnvelope }) {
    const responseData = { feed: toFeed(value, url, facts?.format ?? "", count) };
    return hasEnvelope ? { responseData, responseDetails: null, responseStatus: 200 } : responseData;
  },
};

/** The Google Feed API's routes. */
export function addGoogleFeedRoutes(app: Hono, service: Service): void {
  assetRoute(app, "/jsapi", SCRIPT, () => GOOGLE_FILES.jsapi);
  for (const path of GOOGLE_LOAD_PATHS) dataRoute(app, service, path, load, dialectOf);
  for (const path of UNOFFERED_PATHS) {
    dataRoute(app, service, path, () => {
      throw new FeedpadError("not_found", "Finding feeds is not offered. Load one by its URL, or by its site's.");
    }, dialectOf);
  }
}

/** With a context, the envelope's members become the callback's arguments. */
function dialectOf(query: Query): Dialect {
  const context = query.get("context");
  if (context === undefined || context.length > MAX_CONTEXT_LENGTH || !callbackIn(query).name) return ENVELOPE;
  return {
    errorValue: () => null,
    otherArguments: (error) => [[context], error ? [400, escapeForOldPages(error.message), 400] : [200, null, 200]],
  };
}

function load(request: RequestContext): RouteResult {
  const { query, service } = request;
  if (query.getAll("output").some((output) => /^(json_)?xml$/.test(output))) {
    throw new FeedpadError(
      "bad_request",
      "XML output is not offered. Leave the parameter output out, or make it json.",
    );
  }
  if ((query.get("context")?.length ?? 0) > MAX_CONTEXT_LENGTH) {
    throw new FeedpadError("bad_request", `The parameter context must be at most ${MAX_CONTEXT_LENGTH} characters.`);
  }
  // `output=rss` is part of many a feed's own URL.
  const url = feedUrlIn(query, "q", (name, raw) => KNOWN.includes(name) || (name === "output" && raw === "json"));
  const params = { count: itemCountIn(query, "num", 4), hasEnvelope: dialectOf(query) === ENVELOPE };
  return request.read(service.feedAt(url), GOOGLE_VIEW, params);
}

function toFeed(feed: JsonFeed, url: string, type: string, count: number): Record<string, unknown> {
  return {
    feedUrl: escapeUrlForOldPages(url),
    title: escapeForOldPages(feed.title),
    link: escapeUrlForOldPages(feed.home_page_url),
    author: authorOf(feed),
    description: escapeForOldPages(feed.description),
    type,
    entries: feed.items.slice(0, count).map((item) => toEntry(feed, item)),
  };
}

function toEntry(feed: JsonFeed, item: JsonFeedItem): Record<string, unknown> {
  const date = dateOf(item);
  const contents = mediaOf(item);
  return {
    title: escapeForOldPages(item.title),
    link: escapeUrlForOldPages(item.url),
    author: authorOf(feed, item),
    publishedDate: date ? new Date(date).toUTCString().replace("GMT", "+0000") : "",
    contentSnippet: snippetOf(item),
    content: item.content_html,
    categories: item.tags?.map(escapeForOldPages) ?? [],
    mediaGroups: contents.length ? [{ contents }] : undefined,
  };
}

/** Escapes count towards the length, and none is cut in half. */
function snippetOf({ content_html, summary = "" }: JsonFeedItem): string {
  let text = htmlToText(content_html, SNIPPET_LENGTH) || shorten(summary, SNIPPET_LENGTH);
  while (escapeForOldPages(text).length > SNIPPET_LENGTH) text = shorten(text, text.length - 1);
  return escapeForOldPages(text);
}

function mediaOf({ image, attachments = [] }: JsonFeedItem): Record<string, unknown>[] {
  const thumbnails = image ? [{ url: escapeUrlForOldPages(image) }] : [];
  const files = attachments.map(({ url, mime_type }) => ({ url, type: mime_type }));
  if (image && !files.some(({ url }) => url === image)) {
    files.push({ url: image, type: guessType(image) ?? "image/jpeg" });
  }
  return files.map(({ url, type }) => ({
    url: escapeUrlForOldPages(url),
    type: escapeForOldPages(type),
    medium: escapeForOldPages(type.split("/")[0]),
    thumbnails,
  }));
}
