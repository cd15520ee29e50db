import { asRecord, type UnknownRecord } from "../util/as-record.ts";
import { valueAt } from "../util/placeholders.ts";
import { type CallError, type ServiceCall, unlessError } from "./call.ts";
import { withLongNumbers } from "./long-numbers.ts";
import type { FeedRequest } from "./request.ts";

/** One answer of the service. */
export interface Batch {
  answer: unknown;
  items: unknown[];
  /** The feeds of a merge that failed. */
  errors: UnknownRecord[];
  /** Whether the service has sanitised the items' `content_html`. */
  isSanitised: boolean;
  /** Whether a larger `limit` would give more items. */
  hasNext: boolean;
}

/** Gets the items of the first `pageCount` pages, of which `shownCount` are on the screen already. */
export async function askForItems(
  request: FeedRequest,
  call: ServiceCall,
  pageCount: number,
  shownCount = 1,
  given?: unknown,
): Promise<Batch> {
  const { options: { limit = 0 }, route, template, itemsPath, isLimitFixed } = request;
  const query = new URLSearchParams(request.query);
  const offset = Number(query.get("offset"));
  if (pageCount > 1 && !isLimitFixed) query.set("limit", `${limit * pageCount}`);
  const vouched = request.mayBeFeed && template?.content.querySelector("[data-html]")
    ? await askAsFeed(`${route}/feed?${query}`, call)
    : undefined;
  const answer = vouched ?? unlessError(given) ?? await call(`${route}?${query}`);
  const isSanitised = request.isSanitised || Boolean(vouched);
  const exact = template ? await withLongNumbers(answer, `${route}?${query}`) : answer;
  const items = itemsOf(exact, itemsPath, Boolean(template));
  const { _total, _errors } = asRecord(answer);
  const hasNext = !isLimitFixed && items.length >= limit * pageCount && offset + items.length < Number(_total);

  // The service looks up pictures for only a few items in each answer, so each further page of items needs a request of
  // its own.
  for (let page = shownCount; request.hasPagePictures && _total && !isLimitFixed && page < pageCount; page++) {
    query.set("offset", `${offset + page * limit}`);
    query.set("limit", `${limit}`);
    for (const pictured of itemsOf(await call(`${route}?${query}`), itemsPath, true)) {
      const index = items.findIndex((item) => asRecord(item).id === asRecord(pictured).id);
      if (index >= 0) items[index] = pictured;
    }
  }
  return {
    answer,
    items,
    errors: _total !== undefined || isSanitised ? [_errors ?? []].flat().map(asRecord) : [],
    isSanitised,
    hasNext,
  };
}

/**
 * Asks a source's `/feed` route. It gives `undefined` for a source whose HTML the service does not sanitise, even if
 * its answer looks like a feed.
 */
function askAsFeed(url: string, call: ServiceCall): Promise<unknown> {
  return call(url).catch((error: CallError) => {
    if (error.code !== "not_found") throw error;
  });
}

function itemsOf(answer: unknown, path: string, isTemplate: boolean): unknown[] {
  const found = valueAt(answer, path);
  if (Array.isArray(found)) return found;
  if (!isTemplate) throw new Error("This source does not give a feed. Give it a map, or the element a template.");
  // An empty XML element is "", and has none of the children that it might have had.
  if (found === null || found === "" || valueAt(answer, path.replace(/\.[^.]*$/, "")) === "") return [];
  if (typeof found === "object") return [found];
  const keys = Object.keys(asRecord(answer)).slice(0, 30).join(", ");
  throw new Error(
    `The items attribute must lead to an array or an object, and "${path}" does not. The answer has: ${keys}`,
  );
}
