/**
 * JSONP, script and stylesheet loading for browsers, workers, Deno and Node, and the padding that the service sends.
 * It has no dependencies, and importing it touches no DOM.
 *
 * @example
 * ```ts
 * import { jsonp } from "@feedpad/feedpad";
 * import type { JsonFeed } from "@feedpad/feedpad/feed";
 *
 * export async function headlines(service: string, url: string): Promise<(string | undefined)[]> {
 *   const feed = await jsonp<JsonFeed>(`${service}/feed?url=${encodeURIComponent(url)}`, { timeout: 15_000 });
 *   return feed.items.map((item) => item.title);
 * }
 * ```
 *
 * @module
 */
export { isCallbackName } from "./jsonp/callback-name.ts";
export { type JsonTransform, parseJson, stringifyJson } from "./jsonp/json.ts";
export { unwrap, type Unwrapped } from "./jsonp/unwrap.ts";
export { wrap } from "./jsonp/wrap.ts";
export { defaults } from "./loader/defaults.ts";
export { jsonp, JsonpRequest } from "./loader/jsonp.ts";
export type { JsonpHandler, JsonpHandlers, JsonpOptions } from "./loader/jsonp-types.ts";
export { css, js, load, script } from "./loader/loaders.ts";
export { abort } from "./loader/transaction.ts";
export type {
  LoadCallback,
  LoadDefaults,
  Loader,
  LoadError,
  LoadOptions,
  LoadProgress,
  LoadRequest,
  LoadUrls,
  Transaction,
} from "./loader/types.ts";
