import { policy } from "../loader/nodes.ts";
import type { Attributes, Tree } from "../display/tree.ts";

/** An element with attributes and children. Strings become text nodes, so a feed's text stays text. */
export function element(tag: string, attributes: Attributes, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function toDom({ tag, attributes, children }: Tree): HTMLElement {
  return element(tag, attributes, ...children.map((child) => typeof child === "string" ? child : toDom(child)));
}

/** The one place where the widget parses HTML. It takes only what the service has sanitised, or what has no tags. */
export function parseSanitised(html: string): DocumentFragment {
  const holder = element("template", {}) as HTMLTemplateElement;
  holder.innerHTML = policy().createHTML(html);
  return holder.content;
}

/** The first words of any HTML. Tags are cut out as text, so nothing in it is ever parsed as an element. */
export function wordsOf(html: string): string {
  const escaped = html.slice(0, 4000).replace(/<\/?(p|br|div|li|h\d|td)\b/g, " <").replace(/<[^>]*>?/g, "").trim();
  return escaped.includes("&") ? parseSanitised(escaped).textContent! : escaped;
}
