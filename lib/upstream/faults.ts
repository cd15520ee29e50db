import { codeOf, FeedpadError, messageOf, StatusError } from "../util/errors.ts";
import type { RawResponse } from "./transport.ts";

const MAX_RETRY_AFTER_SECONDS = 3600;
/**
 * Patterns for the runtime's network errors, each with our own wording. The runtime's message is not passed on, since
 * it may quote the URL.
 */
const NETWORK_FAULTS: [RegExp, string][] = [
  [/ENOTFOUND|EAI_|dns error/i, "its host name does not resolve. Check the address"],
  [/Requires \w+ access/, "the service lacks a permission. Its owner should check its --allow flags"],
  [/ECONNREFUSED|connection refused/i, "it refused the connection. Check the address, or try again later"],
  [
    /CERT|TLS|SSL|EPROTO|VERIFY|ISSUER|corrupt message/i,
    "it offers no valid HTTPS. Check its certificate, or use http://",
  ],
];

/** The error for an answer whose status is no good. */
export function statusError(response: RawResponse): FeedpadError {
  const { status } = response;
  const advice = status >= 500 || status === 429
    ? "Try again later."
    : status === 403
    ? "Check that the address is open to you. If the site refuses feed readers, the service's owner can set FEEDPAD_USER_AGENT."
    : "Check the address, and that it is open to you.";
  const header = response.header("retry-after")?.trim() ?? "";
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  const retryAfter = seconds > 0 ? Math.min(seconds, MAX_RETRY_AFTER_SECONDS) : undefined;
  return new StatusError(status, `The upstream answered HTTP ${status}. ${advice}`, retryAfter);
}

/** Turns anything that a call threw into an error whose message is written for the caller. */
export function toUpstreamError(thrown: unknown): FeedpadError {
  if (thrown instanceof FeedpadError) return thrown;
  const words = codeOf(thrown) ?? messageOf(thrown).replace(/https?:\S+/g, "");
  const fault = NETWORK_FAULTS.find(([pattern]) => pattern.test(words))?.[1];
  const message = `The upstream could not be read: ${fault ?? "the connection failed or broke off. Try again later"}.`;
  return new FeedpadError("upstream_error", message);
}
