import type { Hono } from "hono";
import { type Options, readOptions } from "../../lib/display/options.ts";
import { queryOf } from "../../lib/display/query.ts";
import { hasControls, isNarrowing, narrowed } from "../../lib/display/search.ts";
import { tree } from "../../lib/display/tree.ts";
import { isFiltering } from "../../lib/display/views/messages.ts";
import { wordsFor } from "../../lib/display/words.ts";
import type { Choice } from "../../lib/feed/choose/choice.ts";
import { type ItemsQuery, spellAddresses } from "../../lib/items/items-query.ts";
import { refuseParameter } from "../../lib/items/read-choice.ts";
import type { GetOption } from "../../lib/options/read.ts";
import { attributeName, EMBED_OPTIONS, type Option } from "../../lib/options/table.ts";
import type { Service } from "../../lib/service/service.ts";
import type { ErrorData } from "../../lib/util/error-data.ts";
import { choiceOf, feedQueryOf } from "../feed-query.ts";
import { Query } from "../http/query.ts";
import { dataRoute, type Dialect, type RouteResult } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";
import { type FrameState, readSearch, VISITORS } from "./finder.ts";
import { headersFor, type PageHead, pageOf, statusView } from "./page.ts";
import { EMBED_VIEW, type EmbedOptions, nowFor } from "./view.ts";

const TABLE: Record<string, Option> = EMBED_OPTIONS;
const THEMES = EMBED_OPTIONS.theme.values;
/** Every link repeats the target, so a long one would multiply the size of the page. */
const MAX_TARGET_LENGTH = 64;

/** `/embed`: the widget as a page with no script, for a frame. */
export function addEmbedRoute(app: Hono, service: Service): void {
  dataRoute(app, service, "/embed", answer, embedDialect);
}

function answer(request: RequestContext): RouteResult {
  const get: GetOption = (name) => attributeOf(request.query, name);
  const options = readOptions(get, refuseParameter);
  options.target = targetOf(options);
  const owners = queryOf(get, options);
  const ownersWhere = owners.get("where") ?? undefined;
  const [q, where, sort_by] = ["q", "where", "sort_by"].map((name) => request.query.getAll(VISITORS + name));
  const search = readSearch({ q: q[0], where: where.join("&"), sort_by: sort_by[0] }, options, ownersWhere);
  const sent = narrowed(owners, search, Boolean(get("source")));
  if (options.more && owners.has("offset")) sent.set("offset", owners.get("offset")!);
  const query = itemsQueryFor(request, get, sent, options);
  const wider = isNarrowing(search) && options.filters && itemsQueryFor(request, get, owners, options).choice;
  const choice = wider ? { ...query.choice, wider: { q: wider.q, where: wider.where } } : query.choice;
  const { sort_by: sortedBy } = choice;
  return request.readItems({ ...query, choice }, EMBED_VIEW, {
    options,
    theme: request.query.choice("theme", THEMES),
    now: nowFor(options, request.service.now()),
    isFiltered: isFiltering(sent, options.layout),
    frame: { fixed: fixedParameters(get, options, query), search, prefix: VISITORS, ownersWhere, sortedBy },
    page: pagingOf(request, options, choice),
  });
}

/** Only a later page reads `after`, since a saved widget's first page is free of the caller's rate. */
export function pagingOf(
  { query }: RequestContext,
  { more }: Options,
  { offset = 0, limit }: Choice,
): EmbedOptions["page"] {
  if (more && limit) return { offset, limit, after: offset ? query.get("after")?.slice(0, 16) : undefined };
}

export function targetOf({ target }: Options): string {
  return target?.slice(0, MAX_TARGET_LENGTH) ?? "_blank";
}

/** A parameter as the attribute would hold it: what is repeated is joined, and `per_feed` is `per-feed` too. */
function attributeOf(query: Query, name: string): string | undefined {
  const values = [...new Set([attributeName(name), name])].flatMap((spelling) => query.getAll(spelling));
  if (!values.length) return;
  if (TABLE[name].kind === "pairs") return values.filter(Boolean).join("&");
  return name === "url" ? values.join(" ") : ["list", "any of"].includes(TABLE[name].kind) ? values.join() : values[0];
}

/** What the widget would get by sending `sent` to `/feed`, or to the source of that name. */
function itemsQueryFor(request: RequestContext, get: GetOption, sent: URLSearchParams, { limit }: Options): ItemsQuery {
  const name = get("source");
  if (!name) return feedQueryOf(request, new Query(`?${sent}`));
  const source = request.service.catalog.feedSource(name);
  // Given every value, the source takes none from the page's own query, which the link to the next page would lose.
  const values = new Map(source.params.map(({ name }) => [name, sent.get(name) ?? ""]));
  // Where `params` has set the source's `limit` or `offset`, the frame's own still page through what it gives.
  const params = new URLSearchParams(get("params") ?? "");
  const paging = Object.entries({ limit, offset: get("offset") || undefined })
    .filter(([name, value]) => params.has(name) && value !== undefined);
  const chosen = new URLSearchParams(sent);
  for (const [name, value] of paging) chosen.set(name, `${value}`);
  const taken = source.params.filter((param) => !paging.some(([name]) => name === param.name));
  return { subject: request.resourceOf(source, values), choice: choiceOf(request, new Query(`?${chosen}`), taken) };
}

/**
 * The parameters for the frame's links, spelled anew, so that no unknown parameter makes a view of its own, and no
 * password is kept. With `more`, the `offset` is the visitor's, and a change of their choices starts at the first page.
 */
function fixedParameters(get: GetOption, options: Options, feeds: ItemsQuery): FrameState["fixed"] {
  if (!options.more && !options.sortable && !hasControls(options)) return [];
  return Object.keys(TABLE).flatMap((name): FrameState["fixed"] => {
    const value = name === "url" && get(name) ? spellAddresses(feeds).join(" ") : get(name);
    return typeof value !== "string" || name === "offset" && options.more ? [] : [[attributeName(name), value]];
  });
}

export function embedDialect(query: Query): Dialect {
  const theme = THEMES.find((name) => name === query.get("theme")?.toLowerCase());
  const options = optionsIfRight(query);
  return { document: { headers: headersFor(options), errorText: (error) => errorPage(error, { options, theme }) } };
}

/** A wrong option is reported when the request is answered. */
function optionsIfRight(query: Query): Options | undefined {
  try {
    return readOptions((name) => attributeOf(query, name), refuseParameter);
  } catch {
    return undefined;
  }
}

/** A visitor reads one line. A frame has no console of ours, so the owner opens that line to see the cause. */
export function errorPage(
  { code, message }: ErrorData,
  { options, theme }: Pick<PageHead, "options" | "theme">,
): string {
  const cause = tree("p", { lang: "en", dir: "ltr" }, message);
  const open = code === "bad_request" ? "" : undefined;
  const line = tree("details", { open }, tree("summary", {}, wordsFor(options?.lang).error), cause);
  return pageOf({ title: "Feed", options, theme, refresh: options?.refresh }, statusView("error", line));
}
