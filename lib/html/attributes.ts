import { escapeHtml } from "../xml/escape.ts";
import type { Scanner } from "../xml/scanner.ts";
import type { BaseUrl } from "./base-url.ts";
import type { Tag } from "./tags.ts";

/** The attributes of the current tag that are on its allowlist, as markup. */
export function writeAttributes(scanner: Scanner, tag: Tag, base: BaseUrl, except?: string): string {
  let written = "";
  let seen = 0;
  for (let i = 0; i < scanner.attributeCount; i++) {
    let index = tag.attributes.length - 1;
    while (index >= 0 && !scanner.attributeIs(i, tag.attributes[index])) index--;
    if (index < 0) continue;
    const name = tag.attributes[index];
    if (name === except || seen & (1 << index)) continue;
    seen |= 1 << index;
    const value = safeValue(name, scanner.attributeValue(i), base);
    if (value !== undefined) written += ` ${name}="${escapeHtml(value)}"`;
  }
  return written;
}

function safeValue(name: string, value: string, base: BaseUrl): string | undefined {
  if (name === "href") return base.resolveLink(value);
  if (name === "src" || name === "cite" || name === "poster") return base.resolve(value);
  return name === "srcset" ? safeSrcset(value, base) : value;
}

/** A candidate's URL runs to white space and may hold commas; one that ends in a comma has no descriptor. */
function safeSrcset(srcset: string, base: BaseUrl): string | undefined {
  const candidates: string[] = [];
  for (const [, reference, descriptor = ""] of srcset.matchAll(/([^\s,](?:\S*[^\s,])?)(?:\s+([^,]*))?/g)) {
    const url = base.resolve(reference);
    const size = descriptor.trim();
    if (url && !/\s|,$/.test(url) && /^([\d.]+[wx])?$/.test(size)) candidates.push(size ? `${url} ${size}` : url);
  }
  return candidates.join(", ") || undefined;
}

/** Pages that load pictures lazily keep the real one in `data-src`, and their script is not coming. */
export function pictureOf(scanner: Scanner, base: BaseUrl): string | undefined {
  return base.resolve(scanner.attribute("src")) ?? base.resolve(scanner.attribute("data-src"));
}

export function isTrackingPixel(scanner: Scanner): boolean {
  return /^[01](px)?$/.test(scanner.attribute("width") ?? scanner.attribute("height") ?? "");
}
