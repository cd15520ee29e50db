import { adviceFor, type SiteAnswer } from "../../feed/discovery/advice.ts";
import type { Candidate } from "../../feed/discovery/types.ts";
import { FeedpadError, StatusError, statusOf } from "../../util/errors.ts";
import { endsSearch, isGone, isPassing, type Miss } from "./misses.ts";

const METHOD_WORDS: Record<Candidate["method"], string> = {
  rule: "the site's rule",
  link: "the page's link",
  refresh: "its meta refresh",
  anchor: "a link in its body",
  path: "the usual path",
};
const MAX_SHOWN_LENGTH = 100;

/** The error of a search for the feed of `address` that began with `first`: the likeliest cause, and what was tried. */
export function searchError(address: string, first: Miss, others: Miss[], isFirstTelling: boolean): FeedpadError {
  return siteError(address, first, others) ?? generalError(first, others, isFirstTelling);
}

/** The error for a site whose way of failing is known. */
function siteError(address: string, first: Miss, others: Miss[]): FeedpadError | undefined {
  const miss = others.findLast(({ method }) => method === "rule") ?? others.find(({ method }) => method === "link") ??
    first;
  const answer = answerOf(miss.error);
  const advice = answer && adviceFor(new URL(address), new URL(miss.url), answer);
  if (!advice) return;
  return miss === first && statusOf(miss.error)
    ? new StatusError(statusOf(miss.error), advice, miss.error.retryAfter)
    : new FeedpadError(miss.error.code === "not_a_feed" ? "not_a_feed" : "upstream_error", advice);
}

function answerOf(error: FeedpadError): SiteAnswer | undefined {
  if (isGone(error)) return "missing";
  if (error.code === "not_a_feed") return error.message.includes("is JSON") ? "json" : "html";
  // Allowing YouTube's consent page would not help, since it names no feed.
  const isConsentGate = error.code === "forbidden_target" && error.message.includes("consent.youtube.com");
  if (isConsentGate || statusOf(error) === 401 || statusOf(error) === 403) return "refused";
}

function generalError(first: Miss, others: Miss[], isFirstTelling: boolean): FeedpadError {
  const tried = others.filter(({ method }) => method).map((miss, i, all) => {
    const words = miss.method === all[i - 1]?.method ? "" : `${METHOD_WORDS[miss.method!]} `;
    return `${words}${shown(miss.url, first.page?.url ?? first.url)} (${outcomeOf(miss.error)})`;
  });
  if (!tried.length) return first.error;
  const { error } = isFirstTelling ? first : others.find(isTelling) ?? first;
  const message = `${error.message} Tried: ${tried.join(", ")}.`;
  // Only the first address's HTTP status is passed on. The cache applies a status to the resource itself, so a 410 from
  // another address would delete its copy.
  return error === first.error && statusOf(error)
    ? new StatusError(statusOf(error), message, error.retryAfter)
    : new FeedpadError(error.code, message, error.retryAfter);
}

/** Whether a miss explains the failure. A feed that the page names does, and a wrong guess does not. */
function isTelling({ method, error }: Miss): boolean {
  if (endsSearch(error)) return true;
  if (error.code === "not_a_feed" || method === "path") return false;
  return method === "link" || method === "refresh" || error.code === "forbidden_target" || isPassing(error);
}

function outcomeOf(error: FeedpadError): string {
  return statusOf(error) ? `HTTP ${statusOf(error)}` : error.code === "not_a_feed" ? "no feed" : error.code;
}

function shown(href: string, page: string): string {
  const url = new URL(href);
  const text = `${url.origin === new URL(page).origin ? "" : url.origin}${url.pathname}${url.search}`;
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
}
