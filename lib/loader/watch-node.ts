// Waits for a script or stylesheet node, also where the browser will fire no event on it.
import { listen, onAbort } from "./events.ts";

/** No one event tells of all the ways in which a node can be stranded, so a loading node is looked at this often. */
const CHECK_INTERVAL_MS = 200;

/** `isConnected` sees through shadow roots, but not every simulated DOM has it. */
export function isInDocument(node: Element): boolean {
  return node.isConnected ?? node.ownerDocument.contains(node);
}

/**
 * Waits until a node that has just been inserted into `doc` fires an event, or is `stranded` where it never will, or
 * `signal` aborts.
 */
export function watchNode(node: Element, doc: Document, signal: AbortSignal): Promise<"load" | "error" | "stranded"> {
  const root = doc.documentElement;
  let hasStarted = isInDocument(node);

  function isStranded(): boolean {
    // `document.open()` replaces the root, and erases every listener.
    if (doc.defaultView === null || doc.documentElement !== root) return true;
    // A node in a detached tree starts to load when the page attaches that tree.
    hasStarted ||= isInDocument(node);
    // A stylesheet holds no script up, so it may wait for that. Once it is removed, it is silent.
    if (node.localName !== "script") return hasStarted && !isInDocument(node);
    // A script that is only removed still runs, and says so.
    return !hasStarted || node.ownerDocument !== doc || !!doc.defaultView?.matchMedia?.("(scripting:none)").matches;
  }

  return new Promise((resolve) => {
    const timer = setInterval(() => isStranded() && end("stranded"), CHECK_INTERVAL_MS);
    function end(outcome: "load" | "error" | "stranded"): void {
      clearInterval(timer);
      resolve(outcome);
    }
    listen(node, "load", () => end("load"));
    listen(node, "error", () => end("error"));
    // A script that aborts its own transaction has run, though its load event is yet to come.
    onAbort(signal, () => end(doc.currentScript === node ? "load" : "stranded"));
  });
}
