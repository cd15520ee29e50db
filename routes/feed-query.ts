import { LRUCache } from "lru-cache";
import type { Choice } from "../lib/feed/choose/choice.ts";
import { feedsAt, type ItemsQuery } from "../lib/items/items-query.ts";
import { readChoice } from "../lib/items/read-choice.ts";
import { attributeName, CHOICE_OPTIONS } from "../lib/options/table.ts";
import { MAX_ADDRESSES } from "../lib/saved/widget.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import { decode, type Query } from "./http/query.ts";
import type { RequestContext } from "./http/request-context.ts";

export const MAX_MERGED_FEEDS = 10;

const SPELLINGS = new Map(
  Object.entries(CHOICE_OPTIONS).flatMap(([name, { kind }]) =>
    [name, attributeName(name)].map((spelling) => [spelling, { name, kind }])
  ),
);

/** Reading its filters would be a fifth of a widget's hit, and an instance sees few different ones. */
const recentChoices = new LRUCache<string, Choice>({ max: 200 });

/** What `url` and the parameters of a choice ask for. */
export function feedQueryOf(request: RequestContext, query: Query = request.query): ItemsQuery {
  const choice = choiceOf(request, query);
  const urls = query.getAll("url");
  if (!urls.some(Boolean)) {
    const message = 'The parameter "url" is required, as in /feed?url=https://blog.example/feed.xml.';
    throw new FeedpadError("bad_request", message);
  }
  // The owner previews a widget here before saving it.
  const most = request.isOwner ? MAX_ADDRESSES : MAX_MERGED_FEEDS;
  if (urls.length > most) {
    const message = `At most ${most} feeds can be merged. Give fewer "url" parameters.`;
    throw new FeedpadError("bad_request", message);
  }
  const { subject, addressOptions } = feedsAt(urls, (url) => request.feedAt(url));
  return { subject, addressOptions, choice };
}

/**
 * The choice that a query spells, with any of its parameters but those that a source has `taken`. The values of a
 * repeated list, `q` or `where` add up; of any other parameter, the first that is not blank counts. A source takes only
 * the first `q`, so that a second can search what it gives.
 */
export function choiceOf({ service }: RequestContext, query: Query, taken?: { name: string }[]): Choice {
  let searchCount = 0;
  const pairs = query.pairs.filter(([name]) =>
    SPELLINGS.has(name) && (name === "q" && searchCount++ > 0 || !taken?.some((param) => param.name === name))
  );
  if (!pairs.length) return {};
  const now = service.now();
  // A choice depends on the clock only by the minute.
  let key = `${Math.floor(now / 60_000)}`;
  for (const [name, raw] of pairs) key += raw === undefined ? `&${name}` : `&${name}=${raw}`;
  const known = recentChoices.get(key);
  if (known) return known;

  const given = new Map<string, string>();
  for (const [spelling, raw] of pairs) {
    const { name, kind } = SPELLINGS.get(spelling)!;
    const value = raw === undefined && kind === "flag" ? "1" : decode(raw ?? "").trim();
    const earlier = given.get(name);
    const joint = name === "q" ? " " : kind === "list" ? "," : kind === "pairs" && "&";
    if (value && (!earlier || joint)) given.set(name, earlier ? earlier + joint + value : value);
  }
  const choice = Object.freeze(readChoice((name) => given.get(name), now));
  recentChoices.set(key, choice);
  return choice;
}
