import { defaults } from "./defaults.ts";
import { after, notify, onAbort } from "./events.ts";
import { loadResource } from "./resource.ts";
import type { LoadCallback, Loader, LoadError, LoadOptions, LoadRequest, LoadUrls, Transaction } from "./types.ts";

const running = new Map<number, Transaction>();
/** Finished nodes that `autopurge` will remove. */
const gathered: Element[] = [];
let lastId = 0;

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

/** Aborts a transaction, given itself or its id. One that has ended is left alone. */
export function abort(transactionOrId: Transaction | number): void {
  running.get((transactionOrId as Transaction)?.id ?? transactionOrId)?.abort();
}

function loaderOf(type?: LoadOptions["type"]): Loader {
  return (urls: LoadUrls, options?: LoadOptions | LoadCallback, callback?: LoadCallback) =>
    typeof options === "function" ? start(type, urls, {}, options) : start(type, urls, options, callback);
}

/** Later layers win, attribute by attribute too. */
function withDefaults(type: LoadOptions["type"], ...given: (LoadOptions | undefined)[]): LoadOptions {
  return [defaults.options, defaults[`${type!}Options`], ...given, { type }].reduce(
    (merged: LoadOptions, layer) => ({
      ...merged,
      ...layer,
      attributes: { ...merged.attributes, ...layer?.attributes },
    }),
    {},
  );
}

function start(type: LoadOptions["type"], urls: LoadUrls, given?: LoadOptions, callback?: LoadCallback): Transaction {
  const options = withDefaults(type, given);
  const id = ++lastId;
  const nodes: Element[] = [];
  const finished: Element[] = [];
  const errors: LoadError[] = [];
  const ended = new AbortController();
  const { signal } = ended;

  const addError = (error: string, request?: LoadRequest): unknown =>
    errors.push(Object.assign(Error(error), { error, request }));
  const end = (reason?: "Timeout" | "Aborted"): void => {
    if (signal.aborted) return;
    if (reason) addError(reason);
    ended.abort();
    running.delete(id);
    notify(callback, context, errors[0] ? errors : null, transaction);
    if (reason === "Timeout") notify(options.onTimeout, context, transaction);
    notify(errors[0] ? options.onFailure : options.onSuccess, context, transaction);
    notify(options.onEnd, context, transaction);
  };
  const outcome = new Promise<Element[]>((resolve, reject) =>
    onAbort(signal, () => errors[0] ? reject(errors[0]) : resolve([...nodes]))
  );
  const transaction: Transaction = Object.assign(outcome, {
    id,
    tId: id,
    nodes,
    errors,
    data: options.data,
    win: options.win ?? options.doc?.defaultView ?? globalThis as unknown as Window,
    abort: () => end("Aborted"),
    purge: () => finished.splice(0).forEach((node) => nodes.splice(nodes.indexOf(node), 1)[0].remove()),
  });
  const { context = transaction } = options;

  const loadOne = async (entry: string | LoadRequest): Promise<void> => {
    const own = typeof entry === "string" ? { url: entry } : entry;
    const guessed = /^[^?#]*\.css([?#;]|$)/i.test(own?.url) ? "css" : "js";
    const request = withDefaults(own?.type ?? type ?? given?.type ?? guessed, given, own) as LoadRequest;
    let node: Element | undefined;
    let error: string | undefined;
    onAbort(request.signal, transaction.abort, signal);
    const timer = after(request.timeout, () => end("Timeout"), signal);
    try {
      await loadResource(request, signal, (latest) => node = nodes[node ? nodes.indexOf(node) : nodes.length] = latest);
    } catch (thrown) {
      error = (thrown as Error).message;
    }
    clearTimeout(timer);
    if (node) finished.push(node);
    if (signal.aborted) return;
    if (error) addError(error, request);
    notify(request.onProgress, context, { ...transaction, url: request.url, request, error });
    if (node && request.autopurge && gathered.push(node) >= request.purgethreshold!) {
      gathered.splice(0).forEach((node) => node.remove());
    }
  };
  running.set(id, transaction);
  // A caller who uses callbacks alone has no rejection to handle.
  outcome.catch(() => {});
  Promise.all([urls].flat().map(loadOne)).then(() => end());
  return transaction;
}
