import { FeedpadError } from "./errors.ts";

/** The most bytes of one upstream body, after decompression. A host with little memory sets a lower limit. */
export const MAX_BODY_BYTES = 16 * 1024 * 1024;

/** The most bytes of one answer. Escaping can make it several times as large as the body that it came from. */
export function maxAnswerBytes(maxBodyBytes: number): number {
  return 3 * maxBodyBytes;
}

/** The most bytes of the feeds of one merge, which are all in memory at once. */
export function maxMergedBytes(maxBodyBytes: number): number {
  return 2 * maxBodyBytes;
}

/** Writes a number of bytes for a message, such as "16 MiB". */
export function inMib(bytes: number): string {
  return `${bytes / 1024 / 1024} MiB`;
}

/** The deepest nesting of elements, objects or arrays in a document. */
export const MAX_DEPTH = 256;

/** The most redirects of one upstream call. */
export const MAX_REDIRECTS = 5;

/** The most characters of a feed's address. */
export const MAX_FEED_URL_LENGTH = 4096;

/** The most occurrences of events in one answer. */
export const MAX_OCCURRENCES = 5000;

/** The most items of one feed. Only a hostile feed comes near, and it would exhaust memory. */
const MAX_ITEMS = 1_000_000;

/** Refuses a document whose nesting has reached `depth`, if that is past the limit. */
export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new FeedpadError("too_large", `The document nests deeper than ${MAX_DEPTH} levels. Ask for a flatter one.`);
}

/** Refuses a feed that has reached `count` items, if that is past the limit. */
export function checkItemCount(count: number): void {
  if (count <= MAX_ITEMS) return;
  throw new FeedpadError("too_large", `The feed has more than ${MAX_ITEMS} items. Ask for a shorter one.`);
}
