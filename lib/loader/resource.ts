// Loads one script or stylesheet: in its turn, through its retries and fallbacks.
import { isInEffect, keyOf, loadsOf, type PendingLoad } from "./document-loads.ts";
import { onAbort } from "./events.ts";
import { createNode, createScript, insertUntil } from "./nodes.ts";
import { kindOf } from "./script-kind.ts";
import type { LoadRequest } from "./types.ts";
import { isInDocument, watchNode } from "./watch-node.ts";

type NodeListener = (node: Element) => void;

/**
 * Loads a request, or throws an error with the cause. `onNode` gets the node of each try. The caller must abort
 * `signal` when the request has ended in any way, which lets the next script run.
 *
 * The scripts are ordered here, and not by the browser's `async = false`. The browser's queue has no place for a retry,
 * and stays blocked behind a script that has timed out. A preload link keeps the downloads parallel.
 */
export async function loadResource(request: LoadRequest, signal: AbortSignal, onNode: NodeListener): Promise<void> {
  if (!request.url) throw new Error("A URL is required");
  const givenDoc = request.win?.document ?? request.doc ?? document;
  const anchor = anchorOf(request, givenDoc);
  const doc = anchor && isInDocument(anchor) ? anchor.ownerDocument : givenDoc;
  const { loaded, pending } = loadsOf(doc);
  const load: PendingLoad = {
    keys: urlsOf(request).map((url) => keyOf(doc, request.type, url)),
    isOrdered: isOrdered(request),
    ended: new Promise((resolve) => onAbort(signal, resolve)),
  };

  const isDone = request.once && isInEffect(loaded.get(load.keys[0]));
  const mayLoadIt = (other: PendingLoad) =>
    request.once && !isDone && other.keys.some((key) => load.keys.includes(key));
  const ahead = [...pending].filter((other) => (load.isOrdered && other.isOrdered) || mayLoadIt(other));
  pending.add(load);
  onAbort(signal, () => pending.delete(load));

  // Even an empty `await` would defer the rest, and the first node should be in the document when the call returns.
  if (ahead.length) {
    if (!isDone && !ahead.some(mayLoadIt)) preload(request, doc, signal);
    await Promise.race([Promise.all(ahead.map((other) => other.ended)), load.ended]);
  }
  await tryEachUrl(request, doc, signal, onNode);
}

async function tryEachUrl(
  request: LoadRequest,
  doc: Document,
  signal: AbortSignal,
  onNode: NodeListener,
): Promise<void> {
  const { type, retries = 0 } = request;
  const ownKey = keyOf(doc, type, request.url);
  const { loaded } = loadsOf(doc);
  let failedNode: Element | undefined;
  for (const url of urlsOf(request)) {
    const key = keyOf(doc, type, url);
    const earlier = loaded.get(key);
    if (request.once && isInEffect(earlier) && !signal.aborted) {
      loaded.set(ownKey, earlier);
      return;
    }
    for (let tries = 0; tries <= retries && !signal.aborted; tries++) {
      const node = type === "css" ? createNode(doc, "link", request, { href: url }) : createScript(doc, url, request);
      // A retry takes the failed node's place, so that a stylesheet keeps its place in the cascade.
      if (failedNode && isInDocument(failedNode)) failedNode.replaceWith(node);
      else insert(node, request, doc);
      onNode(node);
      const kind = type !== "css" && kindOf(node);
      if (kind === "nomodule") return;
      if (kind === "data") throw new Error(`Failed to load ${url}: not a script type`);
      const outcome = await watchNode(node, doc, isOrdered(request), signal);
      if (outcome === "load") {
        // A fallback stands in for the request's own URL.
        loaded.set(key, node).set(ownKey, node);
        return;
      }
      if (outcome === "stranded") {
        // A script that is only removed may still run; one that has moved to a template's inert document does not.
        // In a document that has gone, Chromium's templates have no content.
        doc.createElement("template").content?.append(node);
        throw new Error(`Failed to load ${url}: not in an active document`);
      }
      failedNode = node;
    }
  }
  throw new Error(`Failed to load ${request.url}`);
}

function isOrdered(request: LoadRequest): boolean {
  return request.type !== "css" && !request.async;
}

function urlsOf({ url, fallback = [] }: LoadRequest): string[] {
  return [url, fallback].flat();
}

/** The element of `insertBefore`, if there is that option. The page may take it away while a script waits. */
function anchorOf({ insertBefore }: LoadRequest, doc: Document): Element | undefined {
  if (!insertBefore) return;
  const anchor = typeof insertBefore === "string" ? doc.getElementById(insertBefore) : insertBefore;
  if (!anchor?.parentNode) throw new Error(`insertBefore not found: ${insertBefore}`);
  return anchor;
}

function insert(node: Element, request: LoadRequest, doc: Document): void {
  const anchor = anchorOf(request, doc);
  if (anchor) anchor.before(node);
  else doc.head.append(node);
}

/** Downloads a script ahead of its turn, unless the browser would never ask for it. */
function preload(request: LoadRequest, doc: Document, signal: AbortSignal): void {
  const kind = kindOf(createNode(doc, "script", request, {}));
  if (kind === "nomodule" || kind === "data") return;
  // WebKit would answer every retry with the failed preload (its bug 270357).
  if (request.retries && /Apple/.test(globalThis.navigator?.vendor)) return;
  const rel = kind === "module" ? "modulepreload" : "preload";
  insertUntil(doc, createNode(doc, "link", request, { rel, as: "script", href: request.url, type: undefined }), signal);
}
