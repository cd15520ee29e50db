// One call of `js`, `css` or `load`: its requests, its nodes and errors, and its handlers.
import { withDefaults } from "./defaults.ts";
import { after, notify, onAbort } from "./events.ts";
import { loadResource } from "./resource.ts";
import type { LoadCallback, LoadError, LoadOptions, LoadRequest, LoadUrls, Transaction } from "./types.ts";

const STYLESHEET_URL = /^[^?#]*\.css([?#;]|$)/i;

const running = new Map<number, Transaction>();
/** Finished nodes, of any transaction, that `autopurge` will remove. */
const purgeable: Element[] = [];
let lastId = 0;

/** Aborts a transaction, given itself or its id. One that has ended is left alone. */
export function abort(transactionOrId: Transaction | number): void {
  const id = typeof transactionOrId === "number" ? transactionOrId : transactionOrId?.id;
  running.get(id)?.abort();
}

/** Starts to load `urls`. `type` is what they are, unless a request says otherwise; `load` gives none. */
export function startTransaction(
  type: LoadOptions["type"],
  urls: LoadUrls,
  given?: LoadOptions,
  callback?: LoadCallback,
): Transaction {
  const options = withDefaults(type, given);
  const id = ++lastId;
  const nodes: Element[] = [];
  const finishedNodes: Element[] = [];
  const errors: LoadError[] = [];
  const ended = new AbortController();
  const { signal } = ended;

  const outcome = new Promise<Element[]>((resolve, reject) => {
    onAbort(signal, () => errors.length ? reject(errors[0]) : resolve([...nodes]));
  });
  // A caller who uses callbacks alone has no rejection to handle.
  outcome.catch(() => {});
  const transaction: Transaction = Object.assign(outcome, {
    id,
    tId: id,
    nodes,
    errors,
    data: options.data,
    win: options.win ?? options.doc?.defaultView ?? globalThis as unknown as Window,
    abort: () => end("Aborted"),
    purge,
  });
  const { context = transaction } = options;

  function purge(): void {
    for (const node of finishedNodes.splice(0)) {
      nodes.splice(nodes.indexOf(node), 1);
      node.remove();
    }
  }

  function addError(message: string, request?: LoadRequest): void {
    errors.push(Object.assign(new Error(message), { error: message, request }));
  }

  function end(reason?: "Timeout" | "Aborted"): void {
    if (signal.aborted) return;
    if (reason) addError(reason);
    ended.abort();
    running.delete(id);
    notify(callback, context, errors.length ? errors : null, transaction);
    if (reason === "Timeout") notify(options.onTimeout, context, transaction);
    notify(errors.length ? options.onFailure : options.onSuccess, context, transaction);
    notify(options.onEnd, context, transaction);
  }

  async function loadRequest(request: LoadRequest): Promise<void> {
    let node: Element | undefined;
    let error: string | undefined;
    /** A request has one place in `nodes`, which a retry's node takes over. */
    function track(latest: Element): void {
      if (node) nodes[nodes.indexOf(node)] = latest;
      else nodes.push(latest);
      node = latest;
    }
    const requestEnded = new AbortController();
    onAbort(signal, () => requestEnded.abort());
    onAbort(request.signal, transaction.abort, signal);
    after(request.timeout, () => end("Timeout"), requestEnded.signal);
    try {
      await loadResource(request, requestEnded.signal, track);
    } catch (thrown) {
      error = (thrown as Error).message;
    }
    requestEnded.abort();
    if (node) finishedNodes.push(node);
    if (signal.aborted) return;
    if (error) addError(error, request);
    notify(request.onProgress, context, { ...transaction, url: request.url, request, error });
    if (node && request.autopurge) purgeLater(node, request.purgethreshold);
  }

  running.set(id, transaction);
  const loads = [urls].flat().map((entry) => loadRequest(requestOf(entry, type, given)));
  Promise.all(loads).then(() => end());
  return transaction;
}

/** One entry of `urls`, with its type and all its options. Plain JavaScript may give `null` for it. */
function requestOf(entry: string | LoadRequest, type: LoadOptions["type"], given?: LoadOptions): LoadRequest {
  const own = typeof entry === "string" ? { url: entry } : entry;
  const typeByExtension = STYLESHEET_URL.test(own?.url) ? "css" : "js";
  return withDefaults(own?.type ?? type ?? given?.type ?? typeByExtension, given, own) as LoadRequest;
}

function purgeLater(node: Element, threshold = Infinity): void {
  purgeable.push(node);
  if (purgeable.length < threshold) return;
  for (const finished of purgeable.splice(0)) finished.remove();
}
