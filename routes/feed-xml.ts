import type { Hono } from "hono";
import { writeAtom } from "../lib/feed/write/atom.ts";
import { writeRss } from "../lib/feed/write/rss.ts";
import { type ItemsQuery, spellAddresses } from "../lib/items/items-query.ts";
import { spellChoice } from "../lib/items/read-choice.ts";
import { chosenView } from "../lib/items/views.ts";
import type { Service } from "../lib/service/service.ts";
import { feedQueryOf } from "./feed-query.ts";
import { dataRoute, type Dialect } from "./http/reply.ts";
import type { RequestContext } from "./http/request-context.ts";

/** The routes that give XML. */
export const XML_FEEDS = [
  { path: "/feed.rss", type: "application/rss+xml", view: chosenView({ name: "rss", isText: true }, writeRss) },
  { path: "/feed.atom", type: "application/atom+xml", view: chosenView({ name: "atom", isText: true }, writeAtom) },
].map((format) => {
  const dialect: Dialect = { document: { headers: { "content-type": `${format.type}; charset=utf-8` } } };
  return { ...format, dialect };
});

/** `/feed.rss` and `/feed.atom`: what `/feed` gives, for a reader or a newsletter. */
export function addXmlFeedRoutes(app: Hono, service: Service): void {
  for (const { path, view, dialect } of XML_FEEDS) {
    dataRoute(app, service, path, (request) => {
      const query = feedQueryOf(request);
      return request.readItems(query, view, { selfUrl: `${request.serviceUrl}${path}?${spell(request, query)}` });
    }, () => dialect);
  }
}

/**
 * The query of the document's own address. It is not the upstream's, since readers move to the address that a feed
 * names. It is spelled anew, so that it holds no refused password, and spellings of one choice share a view.
 */
function spell({ query }: RequestContext, { choice, ...feeds }: ItemsQuery): URLSearchParams {
  const urls = spellAddresses(feeds).map((address) => ["url", address]);
  // A span must stay one, and not become the date that it comes to now.
  const since = choice.since && query.getAll("since").join(" ").match(/^\s*(\d+[dh])/i)?.[1].toLowerCase();
  return new URLSearchParams([...urls, ...spellChoice({ ...choice, since: since ?? choice.since })]);
}
