import { LRUCache } from "lru-cache";
import type { Resource } from "../lib/cache/entry.ts";
import type { Reading, Refused } from "../lib/cache/reader.ts";
import type { Choice } from "../lib/feed/choose/choice.ts";
import { CHOICE_PARAMS, type ChoiceParam, type GivenParams, readChoice } from "../lib/feed/choose/read-choice.ts";
import type { Service } from "../lib/service/service.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import { toFeedpadError } from "../lib/util/log.ts";
import { withoutPassword } from "../lib/util/without-password.ts";
import { decode } from "./http/query.ts";
import type { RequestContext } from "./http/request-context.ts";

export const MAX_MERGED_FEEDS = 10;

/** The widget's attributes are parameters too. */
const SPELLINGS = new Map<string, ChoiceParam>([
  ...CHOICE_PARAMS.map((name) => [name, name] as const),
  ["per-feed", "per_feed"],
]);

/** Reading a choice would be a good part of a hit's time. One that may depend on the clock is not kept. */
const recentChoices = new LRUCache<string, Choice>({ max: 200 });

type ServiceQuery = Pick<RequestContext, "query" | "service">;

/** Which feeds a request names, and which of their items. */
export interface FeedQuery {
  subject: Reading["subject"];
  choice: Choice;
}

/** What `url` and the parameters of a choice ask for. */
export function feedQueryOf(request: ServiceQuery): FeedQuery {
  const { query, service } = request;
  const choice = choiceOf(request);
  const urls = query.getAll("url");
  if (!urls.some(Boolean)) {
    const message = 'The parameter "url" is required, as in /feed?url=https://blog.example/feed.xml.';
    throw new FeedpadError("bad_request", message);
  }
  if (urls.length > MAX_MERGED_FEEDS) {
    const message = `At most ${MAX_MERGED_FEEDS} feeds can be merged. Give fewer "url" parameters.`;
    throw new FeedpadError("bad_request", message);
  }
  const subject = urls.length > 1 ? urls.map((url) => feedOrRefusal(service, url)) : service.feedAt(urls[0]);
  return { subject, choice };
}

/** The choice that a request spells, with any of its parameters but those that a source has `taken`. */
export function choiceOf({ query, service }: ServiceQuery, taken?: { name: string }[]): Choice {
  const pairs = query.pairs.filter(([name]) => SPELLINGS.has(name) && !taken?.some((param) => param.name === name));
  if (!pairs.length) return {};
  // As an attribute, `unique` needs no value.
  const raws = pairs.map(([name, raw]) => [SPELLINGS.get(name)!, raw ?? (name === "unique" ? "1" : "")] as const);
  let key = "";
  for (const [name, raw] of raws) key += `${name}=${raw}&`;
  const known = recentChoices.get(key);
  if (known) return known;

  const given: GivenParams = {};
  for (const [name, raw] of raws) {
    const value = decode(raw).trim();
    if (value) (given[name] ??= []).push(value);
  }
  const choice = Object.freeze(readChoice(given, service.host.now?.() ?? Date.now()));
  if (!choice.since) recentChoices.set(key, choice);
  return choice;
}

/** One of several feeds, whose bad address does not fail the others. */
export function feedOrRefusal(service: Service, url: string): Resource | Refused {
  try {
    return service.feedAt(url);
  } catch (thrown) {
    return { error: toFeedpadError(thrown, service.log), url: withoutPassword(url) };
  }
}
