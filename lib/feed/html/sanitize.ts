import { MAX_DEPTH } from "../../limits.ts";
import { escapeHtml } from "../../xml/entities.ts";
import { trim } from "../../xml/trim.ts";
import type { BaseUrl } from "../base-url.ts";
import { HtmlScanner } from "./html-scanner.ts";
import type { Tag } from "./tags.ts";

/** HTML that is safe to assign to `innerHTML`, and its first picture. */
export interface SafeHtml {
  html: string;
  image: string | undefined;
}

/**
 * Rebuilds HTML from its tokens, keeping only the allowlist, with absolute URLs and balanced tags. Nothing is copied
 * as markup: every tag is written anew and every other `<` is escaped, so it does not matter where a browser would
 * have read the input differently.
 */
export function sanitize(html: string, base: BaseUrl): SafeHtml {
  if (!html.includes("<")) return { html: trim(html), image: undefined };
  const scanner = new HtmlScanner(html);
  const open: Tag[] = [];
  let safe = "";
  let image: string | undefined;
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const { tag } = scanner;
    if (token === "text") {
      // Text holds a `<` only where it starts with one that opened no tag.
      safe += html.charCodeAt(scanner.start) === 0x3c ? scanner.text.replaceAll("<", "&lt;") : scanner.text;
    } else if (token === "cdata") {
      safe += scanner.text.replaceAll("<", "&lt;");
    } else if (tag?.fate !== "keep") {
      if (tag?.isBlock && tag.fate === "unwrap") safe += " ";
    } else if (token === "close") {
      const index = open.lastIndexOf(tag);
      while (index >= 0 && open.length > index) safe += open.pop()!.endTag;
    } else if (tag.name === "img") {
      const src = pictureOf(scanner, base);
      if (!src) continue;
      if (!image && !isTrackingPixel(scanner)) image = src;
      safe += `<img src="${escapeHtml(src)}"${writeAttributes(scanner, tag, base, "src")}>`;
    } else {
      while (open.length && tag.ends.includes(open[open.length - 1].name)) safe += open.pop()!.endTag;
      if (open.length >= MAX_DEPTH && !tag.isVoid) continue;
      safe += scanner.attributeCount ? `<${tag.name}${writeAttributes(scanner, tag, base)}>` : tag.startTag;
      if (tag.isVoid) continue;
      if (scanner.selfClosing) safe += tag.endTag;
      else open.push(tag);
    }
  }
  while (open.length) safe += open.pop()!.endTag;
  return { html: trim(safe), image };
}

function writeAttributes(scanner: HtmlScanner, tag: Tag, base: BaseUrl, except?: string): string {
  let written = "";
  let seen = 0;
  for (let i = 0; i < scanner.attributeCount; i++) {
    const name = scanner.attributeName(i);
    const index = tag.attributes.indexOf(name);
    if (index < 0 || name === except || seen & (1 << index)) continue;
    seen |= 1 << index;
    const value = safeValue(tag.attributes[index], scanner.attributeValue(i), base);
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
function pictureOf(scanner: HtmlScanner, base: BaseUrl): string | undefined {
  return base.resolve(scanner.attribute("src")) ?? base.resolve(scanner.attribute("data-src"));
}

function isTrackingPixel(scanner: HtmlScanner): boolean {
  return /^[01](px)?$/.test(scanner.attribute("width") ?? scanner.attribute("height") ?? "");
}
