// Waits for a script or stylesheet node, also where the browser will fire no event on it.
import { listen, onAbort } from "./events.ts";

type NodeEnd = "load" | "error" | "stranded";

/**
 * A node is stranded when it will never fire `load` or `error`. No event reports that, so it is checked at this
 * interval.
 */
const CHECK_INTERVAL_MS = 200;

/** `isConnected` sees through shadow roots, but not every simulated DOM has it. */
export function isInDocument(node: Element): boolean {
  return node.isConnected ?? node.ownerDocument.contains(node);
}

/**
 * Waits until a node that has just been inserted into `doc` fires `load` or `error`. It gives `stranded` if the node
 * never will, or if `signal` aborts. The caller must abort `signal` in the end, which stops the checks. A node in a
 * detached tree counts as stranded only if it `holdsOthersUp`.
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
    // A removed stylesheet fires no event. A removed script still runs and fires one, unless it moves to another
    // document.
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
