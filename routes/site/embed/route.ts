import type { Hono } from "hono";
import type { Service } from "../../../lib/service/service.ts";
import { FeedpadError } from "../../../lib/util/errors.ts";
import { type Options, readOptions } from "../../../lib/widget/options.ts";
import { CHOICES, queryOf } from "../../../lib/widget/query.ts";
import { errorMessage } from "../../../lib/widget/views.ts";
import { readChosen } from "../../feed.ts";
import { choiceOf, type FeedQuery, feedQueryOf } from "../../feed-query.ts";
import { Query } from "../../http/query.ts";
import { dataRoute, type Dialect, type RouteResult } from "../../http/reply.ts";
import type { RequestContext } from "../../http/request-context.ts";
import { resourceOf, sourceNamed } from "../../sources.ts";
import { HEADERS, pageOf, statusView, THEMES } from "./page.ts";
import { EMBED_VIEW, type EmbedForm } from "./view.ts";

const PARAMS = [..."url source params layout limit more dates lang target refresh theme".split(" "), ...CHOICES];
const MINUTE_MS = 60_000;

/** `/embed`: the widget as a page with no script, for a frame. */
export function addEmbedRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/embed", answer, dialectOf);
}

function answer(request: RequestContext): RouteResult {
  const get = (name: string): string | null => attributeOf(request.query, name);
  const options = readOptions(get, (name, takes) => {
    throw new FeedpadError("bad_request", `The parameter "${name}" must be ${takes}.`);
  });
  options.target ??= "_blank";
  const query = feedQueryFor(request, get("source"), queryOf(get, options));
  const isRelative = options.dates === "relative";
  // Rounded up, so that nothing just published lies in the future.
  const now = isRelative ? Math.ceil((request.service.host.now?.() ?? Date.now()) / MINUTE_MS) * MINUTE_MS : 0;
  const form = { options, theme: request.query.choice("theme", THEMES), now, next: nextPage(get, options, query) };
  const result = readChosen(request, EMBED_VIEW, form, query);
  if (!isRelative) return result;
  return Promise.resolve(result).then((read) =>
    read.ok ? { ...read, freshMs: Math.min(read.freshMs, MINUTE_MS) } : read
  );
}

/** A parameter as the attribute would hold it: what is repeated is joined, and `per_feed` is `per-feed` too. */
function attributeOf(query: Query, name: string): string | null {
  const values = [...new Set([name, name.replace("-", "_")])].flatMap((spelling) => query.getAll(spelling));
  if (!values.length) return null;
  return name === "url" ? values.join(" ") : /^(include|exclude|tag|fields)$/.test(name) ? values.join() : values[0];
}

/** What the widget would get by sending `sent` to `/feed`, or to the source of that name. */
function feedQueryFor(request: RequestContext, name: string | null, sent: URLSearchParams): FeedQuery {
  const asked = { service: request.service, query: new Query(`?${sent}`) };
  if (!name) return feedQueryOf(asked);
  const source = sourceNamed(request.service, name);
  if (source.definition.format !== "feed" || source.definition.pick) {
    throw new FeedpadError("bad_request", 'The parameter "source" must name a source that gives a whole feed.');
  }
  // Given every value, the source takes none from the page's own query, which the link to the next page would lose.
  const values = new Map(source.params.map(({ name }) => [name, sent.get(name) ?? ""]));
  return { subject: resourceOf(request, source, values), choice: choiceOf(asked, source.params) };
}

/** The link is spelled anew, so that no unknown parameter makes a view of its own, and no password is kept. */
function nextPage(
  get: (name: string) => string | null,
  { more }: Options,
  { subject, choice }: FeedQuery,
): EmbedForm["next"] {
  if (!more || !choice.limit) return;
  const offset = (choice.offset ?? 0) + choice.limit;
  const urls = [subject].flat().map(({ url }) => url).join(" ");
  const spelled: Record<string, string> = { offset: `${offset}`, ...get("url") && { url: urls } };
  const query = new URLSearchParams();
  for (const name of PARAMS) {
    const value = spelled[name] ?? get(name);
    if (value !== null) query.set(name, value);
  }
  // A frame has no slots, so `more` may hold the link's words.
  const words = get("more")!.trim().replace(/^(1|true|more)$/, "") || "More";
  return { offset, href: `?${query}`, words };
}

function dialectOf(query: Query): Dialect {
  const theme = THEMES.find((name) => name === query.get("theme")?.toLowerCase());
  return {
    document: {
      headers: HEADERS,
      errorText: (error) => pageOf({ title: "Feed", theme }, statusView("error", errorMessage(error))),
    },
  };
}
