// What each document has loaded and is loading, for the order of scripts and for `once`.
import { isInDocument } from "./watch-node.ts";

/** A request that has not ended. */
export interface PendingLoad {
  /** The keys of its URL and its fallbacks. */
  keys: string[];
  /** Whether it is a script that runs in turn. */
  isOrdered: boolean;
  /** Resolves when it ends, however it does. */
  ended: Promise<void>;
}

interface DocumentLoads {
  /** The node that loaded each key. */
  loaded: Map<string, Element>;
  pending: Set<PendingLoad>;
}

/** The record is kept on the document, under a name that every copy of this library on a page knows. */
export function loadsOf(doc: Document): DocumentLoads {
  const holder = doc as unknown as Record<symbol, DocumentLoads | undefined>;
  const name = Symbol.for("feedpad.loads");
  holder[name] ??= { loaded: new Map(), pending: new Set() };
  return holder[name];
}

/** The key of a script or stylesheet, which is the same for every spelling of its URL. */
export function keyOf(doc: Document, type: string | undefined, url: string): string {
  // A link resolves its address as the node will, and does not throw on a bad one.
  const link = doc.createElement("a");
  link.href = url;
  return `${type} ${link.href.split("#")[0]}`;
}

/**
 * Whether a loaded node still has its effect. A script does once it has run, but a stylesheet only while it is in the
 * document.
 */
export function isInEffect(node: Element | undefined): node is Element {
  return !!node && (node.localName === "script" || isInDocument(node));
}
