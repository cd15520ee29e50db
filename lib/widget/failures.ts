// What the owner finds in the console, and when a failure is tried again.
import { asRecord } from "../util/as-record.ts";
import type { Batch } from "./batch.ts";
import type { CallError, ServiceCall } from "./call.ts";
import type { FeedRequest } from "./request.ts";

/**
 * The waits before each retry. The first is short, for a dropped connection. The others are longer than the pauses that
 * the service takes after an upstream has failed.
 */
const RETRY_SECONDS = [2, 6, 20, 60];
/** The failures that only the owner can mend. One with no code is the element's own, such as a wrong attribute. */
const LASTING = /^(bad_request|forbidden_|not_found|too_large|$)/;

/** The wait before the next try, if there is to be one after these failures in a row. */
export function retrySeconds(failures: CallError[]): number | undefined {
  if (!LASTING.test(failures.at(-1)?.code ?? "")) return RETRY_SECONDS[failures.length - 1];
}

/** Logs a failure with its address. */
export function reportFailure(
  host: Element,
  error: CallError,
  request: FeedRequest | undefined,
  call: ServiceCall,
): void {
  const urls = request?.query.getAll("url") ?? [];
  const report = (subject: string | null | undefined, { message }: Error): void =>
    console.error(`feedpad: ${subject ?? "<feed-pad>"}: ${message}`);
  if (urls.length < 2 || /^(no_answer|rate_limited|forbidden_origin|$)/.test(error.code ?? "")) {
    return report(host.getAttribute("source") ?? host.getAttribute("url") ?? host.getAttribute("name"), error);
  }
  // If every feed of a merge has failed, the service gives only the first one's error. So each feed is asked for alone,
  // which the service answers from the failures that it remembers.
  report(urls.join(" "), error);
  for (const url of urls) {
    call(`${request!.route}?${new URLSearchParams({ url, limit: "0" })}`).catch((own) => report(url, own));
  }
}

/** Logs what is amiss with an answer that could be shown, unless the one `before` it had the same fault. */
export function reportFlaws(
  { choices, name }: FeedRequest,
  { answer, errors }: Batch,
  before: Batch | undefined,
): void {
  for (const { url, message } of errors) {
    const isKnown = before?.errors.some((error) => error.url === url && error.message === message);
    if (!isKnown) console.warn(`feedpad: ${url ?? name}: ${message}`);
  }
  // A source that gives items always answers a filtered request with `_total`. Without it, the filters were ignored.
  if (!before && choices.length && asRecord(answer)._total === undefined) {
    console.warn(
      `feedpad: ${name}: This source gives no items, so feedpad ignores ${choices.join(", ")} ` +
        "and sends the whole answer. To filter it or keep fields private, give the source a map.",
    );
  }
}
