import type { Tree } from "../../lib/display/tree.ts";
import { escapeHtml } from "../../lib/xml/escape.ts";

const VOID_TAGS = new Set(["img", "input", "meta"]);

/** A tree as HTML. Its tags and the names of its attributes are our own; all else is escaped. */
export function toHtml(node: Tree | string): string {
  if (typeof node === "string") return escapeHtml(node);
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => value === undefined ? "" : ` ${name}="${escapeHtml(value)}"`);
  const start = `<${node.tag}${attributes.join("")}>`;
  return VOID_TAGS.has(node.tag) ? start : `${start}${node.children.map(toHtml).join("")}</${node.tag}>`;
}
