// `html` here is the page's own markup, or a string that the service has made safe as HTML.

/** A `div` around nodes and text. */
export function div(className: string, ...children: (Node | string)[]): HTMLElement {
  const node = Object.assign(document.createElement("div"), { className });
  node.append(...children);
  return node;
}

/** A `div` around markup. */
export function htmlDiv(className: string, html = ""): HTMLElement {
  return Object.assign(div(className), { innerHTML: html ?? "" });
}

/** A link around markup. Without an address it leads nowhere. */
export function link(html: string, href: string | undefined, target: string): HTMLElement {
  return Object.assign(document.createElement("a"), { innerHTML: html, target }, href && { href });
}
