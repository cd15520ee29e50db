// Loads one script or stylesheet: in its turn, through its retries and fallbacks.
import { onAbort } from "./events.ts";
import { createNode, createScript, insertUntil, onLoaded } from "./nodes.ts";
import type { LoadRequest } from "./types.ts";

/** Resolves, with the node if it loaded, and never rejects. */
type Load = Promise<Element | void>;

/** Each document's latest load of each URL and, under `""`, its last ordered script that is still pending. */
const loads = new WeakMap<Document, Map<string, Load>>();

/**
 * Loads a request, or throws why not. `onNode` gets the node of each try.
 *
 * Order is kept here and not by the browser's `async = false`, whose queue has no place for a retry and stays blocked
 * behind a script that has timed out. A preload link keeps the downloads parallel.
 */
export function loadResource(
  request: LoadRequest,
  signal: AbortSignal,
  onNode: (node: Element) => void,
): Promise<Element> {
  const { url, insertBefore, retries = 0, fallback = [] } = request;
  const doc = request.win?.document ?? request.doc ?? document;
  const anchor = typeof insertBefore === "string" ? doc.getElementById(insertBefore) : insertBefore;
  if (!url) throw Error("A URL is required");
  if (insertBefore && !anchor?.parentNode) throw Error(`insertBefore not found: ${insertBefore}`);
  const known = loads.get(doc) ?? new Map<string, Load>();
  const isScript = request.type !== "css";
  const isOrdered = isScript && !request.async;
  const before = isOrdered && known.get("");
  const same = request.once && known.get(url);
  const rel = request.attributes?.type === "module" ? "modulepreload" : "preload";
  const hint = before && !same &&
    insertUntil(doc, createNode(doc, "link", request, { rel, as: "script", href: url, type: undefined }), signal);

  const run = async (): Promise<Element> => {
    // Awaiting nothing would still cost a turn, and the first node should be there when the call returns.
    if (before) await before;
    const earlier = same && await same;
    // A script has run for good, but a purged stylesheet is gone.
    if (earlier && (isScript || earlier.parentNode)) return earlier;
    let previous: Element | undefined;
    for (const href of [url, fallback].flat()) {
      for (let tries = 0; tries <= retries && !signal.aborted; tries++) {
        const node = isScript ? createScript(doc, href, request) : createNode(doc, "link", request, { href });
        onNode(node);
        // A retry takes the failed node's place, so that a stylesheet keeps its place in the cascade.
        if (previous) previous.replaceWith(node);
        else if (anchor) anchor.before(node);
        else doc.head.append(node);
        const loaded = await new Promise((resolve) => {
          onLoaded(previous = node, resolve);
          onAbort(signal, () => resolve(false));
        });
        if (loaded) return node;
        // A script that is only removed still runs; one that has moved to a template's inert document does not.
        if (signal.aborted) doc.createElement("template").content.append(node);
      }
    }
    throw Error(`Failed to load ${url}`);
  };
  const result = run();
  const settled = result.catch(() => {}).finally(() => {
    if (hint) hint.remove();
    if (known.get("") === settled) known.delete("");
  });
  loads.set(doc, known.set(url, settled));
  if (isOrdered) known.set("", settled);
  return result;
}
