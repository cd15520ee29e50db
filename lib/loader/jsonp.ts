import { sendJsonp } from "./jsonp-send.ts";
import type { JsonpHandler, JsonpOptions } from "./jsonp-types.ts";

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
  return sendJsonp(new JsonpRequest(url, callbackOrOptions), optionsOf(callbackOrOptions), sent);
}

/** A JSONP request that can be sent again and again, also while an earlier send is still out. */
export class JsonpRequest<Payload = unknown, Args extends unknown[] = unknown[]> {
  /** The URL of the next send. */
  url: string;
  readonly #options: JsonpOptions<Payload, Args>;
  #pending = new AbortController();

  /** Takes what `jsonp` takes, and sends nothing yet. */
  constructor(url: string, callbackOrOptions?: JsonpHandler<Payload, Args> | JsonpOptions<Payload, Args>) {
    this.url = url;
    this.#options = optionsOf(callbackOrOptions);
  }

  /** Sends the request. The arguments go to the `format` option. */
  send(...sent: unknown[]): this {
    sendJsonp(this, this.#options, sent, this.#pending.signal);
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

function optionsOf<Payload, Args extends unknown[]>(
  callbackOrOptions: JsonpHandler<Payload, Args> | JsonpOptions<Payload, Args> | undefined,
): JsonpOptions<Payload, Args> {
  return typeof callbackOrOptions === "function" ? { on: { success: callbackOrOptions } } : callbackOrOptions ?? {};
}
