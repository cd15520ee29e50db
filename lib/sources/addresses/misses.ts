import type { Candidate } from "../../feed/discovery/types.ts";
import { type FeedpadError, statusOf } from "../../util/errors.ts";

/** An address that gave no feed. */
export interface Miss {
  ok: false;
  url: string;
  error: FeedpadError;
  /** How the search found the address. The caller's own address and a remembered one have no method. */
  method?: Candidate["method"];
  /**
   * If the address gave another kind of document: its address after redirects, and the possible feeds that it leads to.
   */
  page?: { url: string; candidates: Candidate[] };
}

/** Whether a failure may be temporary, and so does not show that the feed has moved. */
export function isPassing(error: FeedpadError): boolean {
  return statusOf(error) >= 500 || error.code === "too_large" || endsSearch(error);
}

/** Whether a failure says that the feed is there no more. */
export function isGone(error: FeedpadError): boolean {
  return statusOf(error) === 404 || statusOf(error) === 410;
}

/** Whether the time is up, or the upstream or this service wants no more calls. */
export function endsSearch(error: FeedpadError): boolean {
  return statusOf(error) === 429 || ["upstream_timeout", "rate_limited", "unavailable"].includes(error.code);
}
