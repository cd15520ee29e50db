// The three ways to make one attempt at a JSONP request.
import { unwrap } from "../jsonp/unwrap.ts";
import { after, listen } from "./events.ts";
import type { JsonpOptions } from "./jsonp-types.ts";
import { createNode, createScript, insertUntil, policy } from "./nodes.ts";

/** A window, with the callbacks on it. */
export type CallbackWindow = Window & Record<string, unknown>;

/** What a transport is given. Only the first call of `succeed` or `fail` counts. */
interface Attempt {
  /** The final URL, which has the callback's name in it. */
  url: string;
  callbackName: string;
  doc: Document;
  win: CallbackWindow;
  options: Pick<JsonpOptions, "nonce" | "attributes" | "charset" | "sandbox">;
  /** Aborts once the attempt has ended, however it did. */
  signal: AbortSignal;
  succeed(payload: unknown): void;
  fail(reason: string): void;
}

const NOT_LOADED = "Failed to load";
const NO_CALLBACK = "No callback";

/** A frame's last message may arrive just after its load event. */
const FRAME_GRACE_MS = 1000;

/** Runs the script in the page itself. */
export function byScript({ url, callbackName, doc, win, options, signal, succeed, fail }: Attempt): void {
  const script = createScript(doc, url, options);
  insertUntil(doc, script, signal);

  // A removed script still runs, so after a time-out or abort the name stays until that script is done with it.
  function releaseName(): void {
    if (win[callbackName] === callback) delete win[callbackName];
  }
  function callback(payload: unknown): void {
    releaseName();
    succeed(payload);
  }
  function onScriptEnd(reason: string): void {
    releaseName();
    fail(reason);
  }
  win[callbackName] = callback;
  listen(script, "load", () => onScriptEnd(NO_CALLBACK));
  listen(script, "error", () => onScriptEnd(NOT_LOADED));
}

/**
 * Runs the script in a frame that has an origin of its own, and can pass back nothing but text. The frame posts
 * `[payload]` as JSON when its callback is called, and 0 when the script has ended. `frame-entry.ts` does the same for
 * `/frame`.
 */
export function bySandbox({ url, callbackName, doc, win, options, signal, succeed, fail }: Attempt): void {
  const source = options.sandbox === true
    ? { srcdoc: policy().createHTML(sandboxPage(url, callbackName, options.nonce)) }
    : { src: `${options.sandbox}#${callbackName},${new URL(url, doc.baseURI)}` };
  const frame = createNode(doc, "iframe", {}, { sandbox: "allow-scripts", ...source });
  listen<MessageEvent>(win, "message", (event) => {
    if (event.source !== frame.contentWindow) return;
    const callArguments = argumentsIn(event.data);
    if (callArguments) succeed(callArguments[0]);
    else fail(NO_CALLBACK);
  }, signal);
  listen(frame, "load", () => after(FRAME_GRACE_MS, () => fail(NOT_LOADED), signal));
  insertUntil(doc, frame, signal);
}

/** Fetches the script and reads it as data, without running it. This is used where there is no document. */
export async function byFetch({ url, signal, succeed, fail }: Attempt): Promise<void> {
  const response = await fetch(url, { signal });
  if (response.ok) succeed(unwrap(await response.text()).value);
  else fail(NOT_LOADED);
}

function sandboxPage(url: string, callbackName: string, nonce?: string): string {
  const start = `<script nonce=${quoteAttribute(nonce ?? "")}`;
  return `${start}>${callbackName}=payload=>parent.postMessage(JSON.stringify([payload]),"*")</script>` +
    `${start} src=${quoteAttribute(url)}></script>` +
    `${start}>parent.postMessage(0,"*")</script>`;
}

function quoteAttribute(value: string): string {
  return `"${value.replace(/&/g, "&amp;").replace(/"/g, "&quot;")}"`;
}

/** The callback's arguments, if a frame's message holds them. */
function argumentsIn(message: string): unknown[] | undefined {
  try {
    const value: unknown = JSON.parse(message);
    if (Array.isArray(value)) return value;
  } catch {
    // The provider's script can post what it likes.
  }
}
