/**
 * Reads RSS, Atom and JSON Feed, as publishers really emit them, into clean JSON Feed 1.1.
 *
 * @module
 */
export { type ErrorCode, FeedpadError } from "../util/errors.ts";
export { parseFeed, type ParseFeedOptions } from "./parse-feed.ts";
export type { JsonFeed, JsonFeedAttachment, JsonFeedAuthor, JsonFeedItem } from "./types.ts";
