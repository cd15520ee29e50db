import { onAbort } from "./events.ts";
import type { LoadOptions } from "./types.ts";

/** One that is `undefined` is left out. */
type Attributes = Record<string, string | undefined>;

type Policy = Record<"createScriptURL" | "createHTML", (text: string) => string>;

/** A page may create a policy only once, so copies of this library on one page keep it where all of them look. */
declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy; feedpad?: Policy };

/** Turns text into what a page under Trusted Types takes. */
export function policy(): Policy {
  const rules: Policy = { createScriptURL: String, createHTML: String };
  try {
    trustedTypes.feedpad ??= trustedTypes.createPolicy("feedpad", rules);
    return trustedTypes.feedpad;
  } catch {
    // There are no Trusted Types here, or the page allows no such policy and will say so if it needs one.
    return rules;
  }
}

/** An element with the attributes that the options ask for, and then its `own`. */
export function createNode<Tag extends "script" | "link" | "iframe">(
  doc: Document,
  tag: Tag,
  { attributes, charset, nonce, integrity }: LoadOptions,
  own: Attributes,
): HTMLElementTagNameMap[Tag] {
  const node = doc.createElement(tag);
  const all: Attributes = {
    id: `feedpad${Math.random()}`.replace(".", ""),
    nonce,
    integrity,
    crossorigin: integrity && "anonymous",
    ...attributes,
    charset: charset ?? attributes?.charset ?? "utf-8",
    ...own,
  };
  for (const name in all) {
    if (all[name] !== undefined) node.setAttribute(name, all[name]);
  }
  return node;
}

/** A script node for `url`. */
export function createScript(doc: Document, url: string, options: LoadOptions): HTMLScriptElement {
  return createNode(doc, "script", options, { src: policy().createScriptURL(url) });
}

/** Puts a node in the head until `signal` aborts. */
export function insertUntil(doc: Document, node: Element, signal: AbortSignal): void {
  doc.head.append(node);
  onAbort(signal, () => node.remove());
}
