import { digestOf } from "../util/digest.ts";
import type { Validators } from "../util/validators.ts";
import type { RawResponse } from "./transport.ts";

/**
 * Raise this whenever a change to the readers makes a different copy from the same answer. Validators of an earlier
 * version are not sent, so the correction also reaches feeds that would answer "not modified".
 */
const READER_VERSION = 5;
/** Matches a value that a request header can carry. With any other, the runtime would refuse to send the request. */
const SENDABLE = /^[\t\x20-\x7e\x80-\xff]{1,1024}$/;

/** What lets the next call to `url` be conditional. */
export function validatorsOf(response: RawResponse, url: URL): Validators {
  const [etag, lastModified] = [response.header("etag"), response.header("last-modified")].map(ifSendable);
  return { target: targetOf(url), etag, lastModified };
}

/** The headers that make a request to `url` conditional. Stored validators may come from any version. */
export function conditionsFor(url: URL, validators: Validators | undefined): Record<string, string> {
  if (!validators || validators.target !== targetOf(url)) return {};
  const [etag, lastModified] = [validators.etag, validators.lastModified].map(ifSendable);
  return { ...etag && { "if-none-match": etag }, ...lastModified && { "if-modified-since": lastModified } };
}

function targetOf(url: URL): string {
  return digestOf(`${READER_VERSION} ${url.href}`);
}

function ifSendable(value: string | undefined): string | undefined {
  return value && SENDABLE.test(value) ? value : undefined;
}
