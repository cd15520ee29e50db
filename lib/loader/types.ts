/** Options of `js`, `css` and `load`, for a whole transaction or for one request. */
export interface LoadOptions {
  /** Run scripts as they arrive. By default they download in parallel and run in order. */
  async?: boolean;
  /** Set on each node, over the defaults: a unique `id` and `charset="utf-8"`. */
  attributes?: Record<string, string>;
  /** The nodes' `charset` attribute. */
  charset?: string;
  /** The element, or its id, to insert before. By default nodes go at the end of the head. */
  insertBefore?: Element | string;
  /** Another document to load into. */
  doc?: Document;
  /** Another window to load into. */
  win?: Window;
  /** Remove finished nodes once `purgethreshold` of them have gathered. On for scripts, off for stylesheets. */
  autopurge?: boolean;
  /** How many finished nodes gather before `autopurge` removes them; 20 by default. */
  purgethreshold?: number;
  /** Milliseconds from the call after which the transaction ends with `onTimeout`, `onFailure` and `onEnd`. */
  timeout?: number;
  /** `this` in handlers; by default the transaction. */
  context?: unknown;
  /** Becomes `transaction.data`. */
  data?: unknown;
  /** For `load`: what a URL is. By default its extension decides, and anything but `.css` is a script. */
  type?: "js" | "css";
  /** Accepted and unused: every current browser fires `load` on a link. */
  pollInterval?: number;
  /** How many more times to try each URL that fails. */
  retries?: number;
  /** A URL, or a list of them, to try in turn when a request's own fails. */
  fallback?: string | string[];
  /** A subresource integrity hash. It turns on `crossorigin="anonymous"`, without which it cannot be checked. */
  integrity?: string;
  /** The page's CSP nonce. */
  nonce?: string;
  /** Aborts the transaction. */
  signal?: AbortSignal;
  /** Skip a URL, however it is spelt, that this document has loaded or is loading, itself or by a fallback. */
  once?: boolean;
  /** Called after each request. */
  onProgress?(progress: LoadProgress): void;
  /** Called when every request has loaded. */
  onSuccess?(transaction: Transaction): void;
  /** Called at the end if any request failed, or on a time-out or abort. */
  onFailure?(transaction: Transaction): void;
  /** Called on a time-out, before `onFailure`. */
  onTimeout?(transaction: Transaction): void;
  /** Called last, whatever happened. */
  onEnd?(transaction: Transaction): void;
}

/** One URL, with options that win over the transaction's. */
export interface LoadRequest extends LoadOptions {
  /** What to load. */
  url: string;
}

/** What to load: one request or several. */
export type LoadUrls = string | LoadRequest | (string | LoadRequest)[];

/** Called when a transaction ends, before its other handlers. */
export type LoadCallback = (errors: LoadError[] | null, transaction: Transaction) => void;

/** The signatures of `js`, `css` and `load`. */
export interface Loader {
  /** Loads with options. */
  (urls: LoadUrls, options?: LoadOptions, callback?: LoadCallback): Transaction;
  /** Loads with a callback alone. */
  (urls: LoadUrls, callback: LoadCallback): Transaction;
}

/** Why a request or a transaction failed. */
export interface LoadError extends Error {
  /** The message again, under YUI's name: `Timeout`, `Aborted`, `Failed to load …`. */
  error: string;
  /** The request that failed; absent for a time-out or abort. */
  request?: LoadRequest;
}

/** One call of `js`, `css` or `load`. Awaiting it gives its nodes, or throws its first error. */
export interface Transaction extends Promise<Element[]> {
  /** Names it to `abort`. */
  id: number;
  /** The same as `id`. */
  tId: number;
  /** The nodes inserted so far. */
  nodes: Element[];
  /** The failures so far. */
  errors: LoadError[];
  /** The `data` option. */
  data: unknown;
  /** The window that it loads into. */
  win: Window;
  /** Ends it as a failure. Nothing more is inserted or run. */
  abort(): void;
  /** Removes its finished nodes, which takes a stylesheet's rules away. */
  purge(): void;
}

/** What `onProgress` gets: the transaction, and the request that has just ended. */
export interface LoadProgress extends Omit<Transaction, keyof Promise<unknown>> {
  /** The request's own URL. */
  url: string;
  /** The request, with its options. */
  request: LoadRequest;
  /** Why it failed, if it did. */
  error: string | undefined;
}

/** Options that apply where a call gives none. */
export interface LoadDefaults {
  /** For everything. Its `nonce` serves `jsonp` too. */
  options: LoadOptions;
  /** For scripts, over `options`. */
  jsOptions: LoadOptions;
  /** For stylesheets, over `options`. */
  cssOptions: LoadOptions;
}
