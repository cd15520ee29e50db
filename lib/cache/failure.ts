import { type ErrorData, toErrorData } from "../util/error-data.ts";
import { type FeedpadError, statusOf } from "../util/errors.ts";

const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 300_000;

/** How the last call failed. Callers are told so until its time is up, which leaves a failing upstream alone. */
export interface Failure {
  error: ErrorData;
  until: number;
  /** How many calls in a row the upstream has failed. */
  count: number;
  /** The resource is gone or out of bounds, so its last good copy may no longer stand in. */
  endsCopy: boolean;
}

/** Whether the upstream is at fault, and not this instance's own settings or load, which others need not hear of. */
export function isAboutUpstream({ code }: ErrorData): boolean {
  return code !== "forbidden_target" && code !== "rate_limited" && code !== "unavailable";
}

export function longestPause(ttlMs: number): number {
  return Math.max(LONGEST_PAUSE_MS, ttlMs);
}

/** The failure for an error that follows `earlierCount` failures in a row. */
export function failureAfter(earlierCount: number, error: FeedpadError, ttlMs: number, now: number): Failure {
  return {
    error: toErrorData(error),
    until: now + pauseAfter(earlierCount, error, ttlMs),
    count: earlierCount + Number(isAboutUpstream(error)),
    endsCopy: statusOf(error) === 410 || error.code === "forbidden_target",
  };
}

/** The pause doubles with each failure. An upstream that says how long to wait is believed the first time. */
function pauseAfter(earlierCount: number, error: FeedpadError, ttlMs: number): number {
  const askedMs = (error.retryAfter ?? 0) * 1000;
  const startsAtTop = statusOf(error) === 410 || (statusOf(error) === 429 && !askedMs);
  if (startsAtTop) return Math.max(askedMs, longestPause(ttlMs));
  if (!earlierCount || !isAboutUpstream(error)) return askedMs || FIRST_PAUSE_MS;
  return Math.max(askedMs, Math.min(FIRST_PAUSE_MS * 2 ** earlierCount, longestPause(ttlMs)));
}

/** What to tell a caller at the time `now`, if the failure still stands. */
export function standingError(
  failure: Pick<Failure, "error" | "until"> | undefined,
  now: number,
): ErrorData | undefined {
  if (!failure || failure.until <= now) return;
  const { error, until } = failure;
  return error.retryAfter ? { ...error, retryAfter: Math.ceil((until - now) / 1000) } : error;
}
