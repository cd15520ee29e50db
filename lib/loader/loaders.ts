import { startTransaction } from "./transaction.ts";
import type { LoadCallback, Loader, LoadOptions, LoadUrls } from "./types.ts";

/**
 * Loads scripts. They download in parallel and run in order, also across calls, unless `async` is set.
 *
 * @example
 * ```ts
 * import { js } from "@feedpad/feedpad";
 *
 * export async function loadCharts(): Promise<void> {
 *   await js([{ url: "https://cdn.example/charts.js", fallback: "/charts.js" }, "/dashboard.js"], { retries: 1 });
 * }
 * ```
 */
export const js: Loader = /* @__PURE__ */ loaderOf("js");

/** Another name for {@linkcode js}. */
export const script: Loader = js;

/** Loads stylesheets. The transaction's `purge()` takes them away again. */
export const css: Loader = /* @__PURE__ */ loaderOf("css");

/** Loads scripts and stylesheets, telling them apart by `type`, else by the extension. */
export const load: Loader = /* @__PURE__ */ loaderOf();

function loaderOf(type?: LoadOptions["type"]): Loader {
  return (urls: LoadUrls, optionsOrCallback?: LoadOptions | LoadCallback, callback?: LoadCallback) =>
    typeof optionsOrCallback === "function"
      ? startTransaction(type, urls, {}, optionsOrCallback)
      : startTransaction(type, urls, optionsOrCallback, callback);
}
