// One send of a JSONP request: its attempts, and the one handler that ends it.
import { defaults } from "./defaults.ts";
import { after, notify, onAbort } from "./events.ts";
import { byFetch, bySandbox, byScript, type CallbackWindow } from "./jsonp-transports.ts";
import type { JsonpOptions } from "./jsonp-types.ts";
import { appendQuery, freeName, namedGlobal, withCallback } from "./jsonp-url.ts";

/** Sends `request` and gives its payload. `sent` goes to `format`, and `requestSignal` is the request's `abort()`. */
export function sendJsonp<Payload, Args extends unknown[]>(
  request: { url: string },
  given: JsonpOptions<Payload, Args>,
  sent: unknown[],
  requestSignal?: AbortSignal,
): Promise<Payload> {
  const options = { nonce: defaults.options.nonce, ...given };
  const { on, context = request, param = "callback", doc = globalThis.document, format } = options;
  const args = (options.args ?? []) as Args;
  const url = String(request.url ?? "");
  const win = (doc?.defaultView ?? globalThis) as unknown as CallbackWindow;
  const onSuccess = on?.success ?? namedGlobal(url, param, win);
  const inDocument = options.sandbox ? bySandbox : byScript;
  const transport = doc ? inDocument : byFetch;

  function finalUrl(callbackName: string): string {
    const named = format ? format.call(request, url, callbackName, ...sent) : withCallback(url, callbackName, param);
    return options.noCache ? appendQuery(named, `noCacheIE=${Date.now()}`) : named;
  }

  const outcome = new Promise<Payload>((resolve, reject) => {
    async function attempt(retriesLeft: number): Promise<void> {
      const ended = new AbortController();
      const { signal } = ended;

      function succeed(payload: unknown): void {
        if (signal.aborted) return;
        ended.abort();
        resolve(payload as Payload);
        notify(onSuccess, context, payload as Payload, ...args);
      }

      function fail(reason: string, name = "Error"): void {
        if (signal.aborted) return;
        ended.abort();
        if (retriesLeft > 0 && name !== "AbortError") {
          attempt(retriesLeft - 1);
          return;
        }
        const error = Object.assign(new Error(`${reason}: ${url}`), { name });
        const onTimeout = name === "TimeoutError" ? on?.timeout : undefined;
        reject(error);
        notify(onTimeout ?? on?.failure, context, error, ...args);
      }

      for (const trigger of [options.signal, requestSignal]) {
        onAbort(trigger, () => fail("Aborted", "AbortError"), signal);
      }
      after(options.timeout, () => fail("Timeout", "TimeoutError"), signal);
      if (!url) fail("A URL is required");
      if (signal.aborted) return;
      try {
        const callbackName = freeName(url, win);
        await transport({ url: finalUrl(callbackName), callbackName, doc, win, options, signal, succeed, fail });
      } catch (error) {
        fail(String(error));
      }
    }
    attempt(options.retries ?? 0);
  });
  // A caller who uses handlers has no rejection to handle.
  if (on || onSuccess) outcome.catch(() => {});
  return outcome;
}
