import { escapeHtml } from "../xml/escape.ts";
import type { Scanner } from "../xml/scanner.ts";
import type { BaseUrl } from "./base-url.ts";
import { type HtmlImage, type ImageSize, lazySource, readSrcset } from "./images.ts";
import type { Tag } from "./tags.ts";

/** The attributes of the current tag that are on its allowlist, as markup. `image` is what an `<img>` was read as. */
export function writeAttributes(scanner: Scanner, tag: Tag, base: BaseUrl, image?: HtmlImage): string {
  const src = image?.url ?? (tag.attributes[0] === "src" ? lazySource(scanner, base) : undefined);
  let written = attribute("src", src);
  let seen = 0;
  for (let i = 0; i < scanner.attributeCount; i++) {
    let index = tag.attributes.length - 1;
    while (index >= 0 && !scanner.attributeIs(i, tag.attributes[index])) index--;
    if (index < 0 || seen & (1 << index)) continue;
    seen |= 1 << index;
    const name = tag.attributes[index];
    if (name === "srcset" || name === "controls" || (src && name === "src")) continue;
    const value = safeValue(name, scanner.attributeValue(i), base);
    // A lazily loaded picture may declare its placeholder's size of 0 or 1 pixels, which would hide the real picture.
    if (image && (name === "width" || name === "height") && /^[01]$/.test(value!) && !image[name]) continue;
    written += attribute(name, value);
  }
  if (image) return written + writeSrcset(image.srcset);
  if (tag.name === "source") return written + writeSrcset(readSrcset(scanner, base));
  // `autoplay` is not allowed, so without controls nothing could start it.
  return tag.name === "video" || tag.name === "audio" ? `${written} controls=""` : written;
}

function attribute(name: string, value: string | undefined): string {
  return value === undefined ? "" : ` ${name}="${escapeHtml(value)}"`;
}

function safeValue(name: string, value: string, base: BaseUrl): string | undefined {
  if (name === "href") return base.resolveLink(value);
  return name === "src" || name === "cite" || name === "poster" ? base.resolve(value) : value;
}

function writeSrcset(sizes: ImageSize[] | undefined): string {
  return attribute("srcset", sizes?.map(({ url, descriptor }) => descriptor ? `${url} ${descriptor}` : url).join(", "));
}
