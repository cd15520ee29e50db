import { defaults } from "./defaults.ts";
import { after, notify, onAbort } from "./events.ts";
import { byFetch, bySandbox, byScript, type CallbackWindow } from "./jsonp-transports.ts";
import type { JsonpHandler, JsonpOptions } from "./jsonp-types.ts";
import { appendQuery, freeName, namedGlobal, withCallback } from "./jsonp-url.ts";

/**
 * Makes a JSONP request and gives its payload. In a page it uses a script tag; elsewhere `fetch`, without running the
 * answer. It rejects with an error named `TimeoutError` or `AbortError` where one of those is the cause.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonp } from "@feedpad/feedpad";
 *
 * const payload = await jsonp<{ answer: number }>('data:text/javascript,{callback}({"answer":42})');
 * assertEquals(payload.answer, 42);
 * ```
 */
export function jsonp<Payload = unknown, Args extends unknown[] = unknown[]>(
  url: string,
  callbackOrOptions?: JsonpHandler<Payload, Args> | JsonpOptions<Payload, Args>,
  ...sent: unknown[]
): Promise<Payload> {
  return send(new JsonpRequest(url, callbackOrOptions), callbackOrOptions, sent);
}

/** A JSONP request that can be sent again and again, also while an earlier send is still out. */
export class JsonpRequest<Payload = unknown, Args extends unknown[] = unknown[]> {
  /** The URL of the next send. */
  url: string;
  readonly #callbackOrOptions: JsonpHandler<Payload, Args> | JsonpOptions<Payload, Args> | undefined;
  #pending = new AbortController();

  /** Takes what `jsonp` takes, and sends nothing yet. */
  constructor(url: string, callbackOrOptions?: JsonpHandler<Payload, Args> | JsonpOptions<Payload, Args>) {
    this.url = url;
    this.#callbackOrOptions = callbackOrOptions;
  }

  /** Sends the request. The arguments go to the `format` option. */
  send(...sent: unknown[]): this {
    send(this, this.#callbackOrOptions, sent, this.#pending.signal);
    return this;
  }

  /** Ends every send that is still out, each as a failure. */
  abort(): void {
    // Replaced first, so that a failure handler can send again.
    const pending = this.#pending;
    this.#pending = new AbortController();
    pending.abort();
  }
}

function send<Payload, Args extends unknown[]>(
  request: JsonpRequest<Payload, Args>,
  given: JsonpHandler<Payload, Args> | JsonpOptions<Payload, Args> | undefined,
  sent: unknown[],
  requestSignal?: AbortSignal,
): Promise<Payload> {
  const options = {
    nonce: defaults.options.nonce,
    ...typeof given === "function" ? { on: { success: given } } : given,
  };
  const { on, context = request, args = [], param = "callback", doc = globalThis.document, format } = options;
  const url = `${request.url ?? ""}`;
  const win = (doc?.defaultView ?? globalThis) as unknown as CallbackWindow;
  const named = namedGlobal(url, param, win);
  const success = on?.success ?? (typeof named === "function" ? named as JsonpHandler<Payload, Args> : undefined);

  const promise = new Promise<Payload>((resolve, reject) => {
    const attempt = async (retries = 0): Promise<void> => {
      const ended = new AbortController();
      const { signal } = ended;
      const fail = (fault: unknown, name = "Error"): void => {
        if (signal.aborted) return;
        ended.abort();
        if (retries > 0 && name !== "AbortError") return void attempt(retries - 1);
        const error = Object.assign(Error(`${fault}: ${url}`), { name });
        reject(error);
        notify(name === "TimeoutError" && on?.timeout || on?.failure, context, error, ...args as Args);
      };
      const succeed = (payload: unknown): void => {
        if (signal.aborted) return;
        ended.abort();
        resolve(payload as Payload);
        notify(success, context, payload as Payload, ...args as Args);
      };
      for (const trigger of [options.signal, requestSignal]) {
        onAbort(trigger, () => fail("Aborted", "AbortError"), signal);
      }
      after(options.timeout, () => fail("Timeout", "TimeoutError"), signal);
      if (!url) fail("A URL is required");
      if (signal.aborted) return;
      try {
        const name = freeName(url, win);
        let target = format ? format.call(request, url, name, ...sent) : withCallback(url, name, param);
        if (options.noCache) target = appendQuery(target, `noCacheIE=${Date.now()}`);
        const transport = doc ? options.sandbox ? bySandbox : byScript : byFetch;
        await transport(
          target,
          signal,
          succeed,
          (loaded) => fail(loaded ? "No callback" : "Failed to load"),
          name,
          doc,
          win,
          options,
        );
      } catch (error) {
        fail(error);
      }
    };
    attempt(options.retries);
  });
  if (on || success) promise.catch(() => {});
  return promise;
}
