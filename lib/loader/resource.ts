// Loads one script or stylesheet: in its turn, through its retries and fallbacks.
import { listen, onAbort } from "./events.ts";
import { createNode, createScript, insertUntil } from "./nodes.ts";
import type { LoadRequest } from "./types.ts";

/** Resolves, with the node if it loaded, and never rejects. */
type Load = Promise<Element | void>;

interface DocumentLoads {
  /** The latest load of each URL. */
  latest: Map<string, Load>;
  /** The last ordered script, while it is pending. */
  lastOrdered?: Load;
}

const loadsByDocument = new WeakMap<Document, DocumentLoads>();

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
  if (!url) throw new Error("A URL is required");
  if (insertBefore && !anchor?.parentNode) throw new Error(`insertBefore not found: ${insertBefore}`);
  const loads: DocumentLoads = loadsByDocument.get(doc) ?? { latest: new Map() };
  loadsByDocument.set(doc, loads);
  const isScript = request.type !== "css";
  const isOrdered = isScript && !request.async;
  const scriptAhead = isOrdered ? loads.lastOrdered : undefined;
  const sameUrl = request.once ? loads.latest.get(url) : undefined;
  const hint = scriptAhead && !sameUrl ? createPreload(doc, request) : undefined;
  if (hint) insertUntil(doc, hint, signal);

  async function loadInTurn(): Promise<Element> {
    // Awaiting nothing would still cost a turn, and the first node should be there when the call returns.
    if (scriptAhead) await scriptAhead;
    const earlier = sameUrl && await sameUrl;
    // A script has run for good, but a purged stylesheet is gone.
    if (earlier && (isScript || earlier.parentNode)) return earlier;
    let failedNode: Element | undefined;
    for (const href of [url, fallback].flat()) {
      for (let tries = 0; tries <= retries && !signal.aborted; tries++) {
        const node = isScript ? createScript(doc, href, request) : createNode(doc, "link", request, { href });
        onNode(node);
        // A retry takes the failed node's place, so that a stylesheet keeps its place in the cascade.
        if (failedNode) failedNode.replaceWith(node);
        else if (anchor) anchor.before(node);
        else doc.head.append(node);
        if (await hasLoaded(node, signal)) return node;
        // A script that is only removed still runs; one that has moved to a template's inert document does not.
        if (signal.aborted) doc.createElement("template").content.append(node);
        failedNode = node;
      }
    }
    throw new Error(`Failed to load ${url}`);
  }

  const result = loadInTurn();
  const settled = result.catch(() => {}).finally(() => {
    hint?.remove();
    if (loads.lastOrdered === settled) loads.lastOrdered = undefined;
  });
  loads.latest.set(url, settled);
  if (isOrdered) loads.lastOrdered = settled;
  return result;
}

function createPreload(doc: Document, request: LoadRequest): Element {
  const rel = request.attributes?.type === "module" ? "modulepreload" : "preload";
  return createNode(doc, "link", request, { rel, as: "script", href: request.url, type: undefined });
}

function hasLoaded(node: Element, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    listen(node, "load", () => resolve(true));
    listen(node, "error", () => resolve(false));
    onAbort(signal, () => resolve(false));
  });
}
