import { DOMParser } from "deno-dom";

/** A simulated document, whose scripts a test loads by hand. */
export function simulatedPage(head = "") {
  const doc = new DOMParser().parseFromString(
    `<!DOCTYPE html><html><head>${head}</head><body></body></html>`,
    "text/html",
  );
  // linkedom dispatches only its own events.
  const PageEvent = doc.defaultView?.Event ?? Event;
  const all = (selector: string) => [...doc.querySelectorAll(selector)];
  const fire = (node, type: string) => {
    node.dispatchEvent(new PageEvent(type));
    return turn();
  };
  return {
    doc,
    all,
    fire,
    sources: () => all("script").map((node) => node.getAttribute("src")),
    /** Runs `code` as the script would, and then fires its load event. */
    run(node, code: string) {
      (0, eval)(code);
      return fire(node, "load");
    },
  };
}

/** Lets pending promise jobs run, without a timer. */
export async function turn() {
  for (let i = 0; i < 30; i++) await undefined;
}

export const callbackOf = (node) => /feedpad\d+/.exec(node.getAttribute("src"))[0];

export const leftoverGlobals = () => Object.keys(globalThis).filter((name) => /^feedpad\d/.test(name));
