// Waits for a script or stylesheet node, also where the browser will fire no event on it.
import { listen, onAbort } from "./events.ts";

type NodeEnd = "load" | "error" | "stranded";

/** No one event tells of all the ways in which a node can be stranded, so a loading node is looked at this often. */
const CHECK_INTERVAL_MS = 200;

/** `isConnected` sees through shadow roots, but not every simulated DOM has it. */
export function isInDocument(node: Element): boolean {
  return node.isConnected ?? node.ownerDocument.contains(node);
}

/**
 * Waits until a node that has just been inserted into `doc` fires an event, or is `stranded` where it never will, or
 * `signal` aborts, as it must in the end. Only a node that holds no others up may wait in a detached tree.
 */
export function watchNode(node: Element, doc: Document, holdsOthersUp: boolean, signal: AbortSignal): Promise<NodeEnd> {
  const root = doc.documentElement;
  let hasStarted = isInDocument(node);

  function isStranded(): boolean {
    // A document that has been left behind keeps its window in Firefox, and its location in WebKit.
    if (doc.defaultView === null || doc.location === null) return true;
    // `document.open()` replaces the root, and erases every listener.
    if (doc.documentElement !== root) return true;
    // A node in a detached tree starts to load when the page attaches that tree.
    hasStarted ||= isInDocument(node);
    if (!hasStarted) return holdsOthersUp;
    // A stylesheet that is removed is silent, but a script that is only removed still runs, and says so.
    if (node.localName !== "script") return !isInDocument(node);
    return node.ownerDocument !== doc || !!doc.defaultView?.matchMedia?.("(scripting:none)").matches;
  }

  return new Promise((resolve) => {
    const timer = setInterval(() => isStranded() && resolve("stranded"), CHECK_INTERVAL_MS);
    listen(node, "load", () => resolve("load"));
    listen(node, "error", () => resolve("error"));
    onAbort(signal, () => {
      clearInterval(timer);
      // A script that aborts its own transaction has run, though its load event is yet to come.
      resolve(doc.currentScript === node ? "load" : "stranded");
    });
  });
}
