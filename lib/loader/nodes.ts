import { onAbort } from "./events.ts";
import type { LoadOptions } from "./types.ts";

/** Attribute values by name. An attribute whose value is `undefined` is not set. */
type Attributes = Record<string, string | undefined>;

type Policy = Record<"createScriptURL" | "createHTML", (text: string) => string>;

/**
 * A page may create a policy of one name only once. So it is kept on `trustedTypes`, where every copy of this library
 * on the page finds it.
 */
declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy; feedpad?: Policy };

/** The Trusted Types policy for script URLs and HTML. Where there can be none, its stand-in gives plain strings. */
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
