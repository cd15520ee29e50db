import { defaults } from "../loader/defaults.ts";
import { freeName } from "../loader/jsonp-url.ts";
import { policy } from "../loader/nodes.ts";
import { asRecord, type UnknownRecord } from "../util/as-record.ts";
import { element } from "./dom.ts";

const TIMEOUT_MS = 30_000;

/** Calls a URL of the service. It rejects where the answer is an error. */
export type ServiceCall = (url: string) => Promise<unknown>;

/** `code` is one of the service's, or `no_answer`. A fault in the element's own attributes has none. */
export type CallError = Error & { code?: string };

/** The answer. Throws if it is an error. */
export function unlessError(answer: unknown): unknown {
  const { code, message } = asRecord(asRecord(answer).error);
  if (message) throw Object.assign(new Error(`${message}`), { code });
  return answer;
}

/** Calls the service by a script tag. The loader's `jsonp` would bring along many options that a widget never uses. */
export function callService(url: string, nonce: string | undefined): Promise<unknown> {
  const callbacks = globalThis as UnknownRecord;
  const name = freeName(url, callbacks);
  const address = new URL(url, document.baseURI);
  address.searchParams.set("callback", name);
  // FEEDPAD_ORIGINS goes by the Referer, which the page's own policy may withhold.
  const attributes = { nonce: nonce || defaults.options.nonce, referrerpolicy: "origin" };
  const script = element("script", { ...attributes, src: policy().createScriptURL(address.href) });
  return new Promise((resolve, reject) => {
    const fail = (): void =>
      reject(Object.assign(new Error("The feed service did not answer. Try again later."), { code: "no_answer" }));
    const timer = setTimeout(fail, TIMEOUT_MS);
    callbacks[name] = resolve;
    // A script runs even once it is removed, so after a time-out its callback stays until it has ended.
    script.onload = script.onerror = (): void => {
      clearTimeout(timer);
      delete callbacks[name];
      script.remove();
      fail();
    };
    if (document.readyState === "complete") return document.head.append(script);
    // A page's `load` event waits for its scripts, but not for a preload, whose answer the script then takes over.
    const preload = element("link", { ...attributes, rel: "preload", as: "script", href: address.href });
    preload.onload = preload.onerror = (): void => preload.replaceWith(script);
    document.head.append(preload);
  });
}
