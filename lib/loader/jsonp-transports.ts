// The three ways to make one try of a JSONP request.
import { unwrap } from "../jsonp/unwrap.ts";
import { after, listen } from "./events.ts";
import type { JsonpOptions } from "./jsonp-types.ts";
import { createNode, createScript, insertUntil, onLoaded, policy } from "./nodes.ts";

/** A window, with the callbacks on it. */
export type CallbackWindow = Window & Record<string, unknown>;

/** `signal` aborts once the try has ended, however it did. `fail` is told whether the script at least loaded. */
type Transport = (
  url: string,
  signal: AbortSignal,
  succeed: (payload: unknown) => void,
  fail: (loaded: boolean) => void,
  name: string,
  doc: Document,
  win: CallbackWindow,
  options: Pick<JsonpOptions, "nonce" | "attributes" | "charset" | "sandbox">,
) => unknown;

/** A frame's last message may arrive just after its load event. */
const FRAME_GRACE_MS = 1000;

/** In the page itself. */
export const byScript: Transport = (url, signal, succeed, fail, name, doc, win, options) => {
  const node = insertUntil(doc, createScript(doc, url, options), signal);
  // A removed script still runs, so after a time-out or abort the name stays until that script is done with it.
  const callback = win[name] = (payload: unknown): void => {
    delete win[name];
    succeed(payload);
  };
  onLoaded(node, (loaded) => {
    if (win[name] === callback) delete win[name];
    fail(loaded);
  });
};

/** In a frame that has an origin of its own, and can pass back nothing but text. */
export const bySandbox: Transport = (url, signal, succeed, fail, name, doc, win, { sandbox, nonce }) => {
  const script = (attribute: string, code = ""): string => `<script nonce="${nonce}" ${attribute}>${code}</script>`;
  const page = script("", `${name}=v=>parent.postMessage(JSON.stringify([v]),"*")`) +
    script(`src="${url.replace(/[&"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`) +
    script("", 'parent.postMessage(0,"*")');
  const source = sandbox === true
    ? { srcdoc: policy().createHTML(page) }
    : { src: `${sandbox}#${name},${new URL(url, doc.baseURI)}` };
  const frame = createNode(doc, "iframe", {}, { sandbox: "allow-scripts", ...source }) as HTMLIFrameElement;
  listen<MessageEvent>(win, "message", (event) => {
    try {
      if (event.source === frame.contentWindow) succeed(...JSON.parse(event.data) as [unknown]);
    } catch {
      fail(true);
    }
  }, signal);
  onLoaded(frame, () => after(FRAME_GRACE_MS, () => fail(false), signal));
  insertUntil(doc, frame, signal);
};

/** Where there is no document. The script is read, never run. */
export const byFetch: Transport = async (url, signal, succeed, fail) => {
  const response = await fetch(url, { signal });
  if (response.ok) succeed(unwrap(await response.text()).value);
  else fail(false);
};
