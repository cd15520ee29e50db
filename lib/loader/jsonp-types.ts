/** Gets a payload or an error, and then the `args` option. */
export type JsonpHandler<Value, Args extends unknown[] = unknown[]> = (value: Value, ...args: Args) => void;

/** The handlers of a JSONP request. Exactly one is called for each send. */
export interface JsonpHandlers<Payload, Args extends unknown[] = unknown[]> {
  /** Gets whatever the script passes, an `{ error }` object included. */
  success?: JsonpHandler<Payload, Args>;
  /** The script did not load, did not call back, or was aborted. */
  failure?: JsonpHandler<Error, Args>;
  /** The time ran out. Without this handler, that goes to `failure`. */
  timeout?: JsonpHandler<Error, Args>;
}

/** Options of `jsonp` and `JsonpRequest`. */
export interface JsonpOptions<Payload = unknown, Args extends unknown[] = unknown[]> {
  /** The handlers. */
  on?: JsonpHandlers<Payload, Args>;
  /** Milliseconds that each try may take. */
  timeout?: number;
  /** `this` in handlers; by default the request. */
  context?: unknown;
  /** Passed to handlers after the payload. */
  args?: [...Args];
  /** Makes the final URL from the given one, the callback's name and the arguments of `send`. */
  format?(url: string, name: string, ...sent: unknown[]): string;
  /** The query parameter that names the callback; `callback` by default. */
  param?: string;
  /** Aborts the request. */
  signal?: AbortSignal;
  /** How many more times to try after a failure or time-out. */
  retries?: number;
  /** The page's CSP nonce. */
  nonce?: string;
  /** Set on the script node. */
  attributes?: Record<string, string>;
  /** The script node's `charset` attribute. */
  charset?: string;
  /** Another document to load in. */
  doc?: Document;
  /**
   * Run the script in a sandboxed frame that passes back only JSON. `true` writes the frame in place, where it sees the
   * page's nonce and base URI; the URL of a service's `/frame` avoids that.
   */
  sandbox?: boolean | string;
  /** Append `noCacheIE=` and the time, so that no cache answers. */
  noCache?: boolean;
}
