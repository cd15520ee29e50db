// What an `<img>` or a frame shows, whatever script its page had for loading it.
import type { Scanner } from "../xml/scanner.ts";
import type { BaseUrl } from "./base-url.ts";
import { CLUTTER, EMOJI, PLAYERS } from "./sites.ts";

/** A picture in some HTML, with what its markup says of it. */
export interface HtmlImage {
  url: string;
  /** The size at which it is shown, in pixels. */
  width?: number;
  height?: number;
  className?: string;
  /** Where the link around it leads. */
  link?: string;
  srcset?: ImageSize[];
}

/** One entry of a `srcset`. */
export interface ImageSize {
  url: string;
  /** `640w`, `2x` or nothing. */
  descriptor: string;
}

/** Pages that load lazily keep the real address in one of these and a placeholder in `src`. Their script is not coming. */
const LAZY_SOURCES = ["data-src", "data-lazy-src", "data-original", "data-orig-src", "data-lazy", "data-lazyload"];
const EMOJI_CLASS = /emoji|smil(?:ey|ie)|emoticon/i;
const EMOJI_FOLDER = /\/(?:(?:tw)?emojis?|smil(?:ey|ie)s|emoticons)\//i;
const STYLE_SIZES = {
  width: /(?:^|[;\s])(?:max-)?width: ?([\d.]{1,9})(px|r?em)/i,
  height: /(?:^|[;\s])(?:max-)?height: ?([\d.]{1,9})(px|r?em)/i,
};
const PIXELS_PER_EM = 16;

/** The picture of the `<img>` that the scanner is at, unless it has none or only counts readers. */
export function readImage(scanner: Scanner, base: BaseUrl, link: string | undefined): HtmlImage | undefined {
  const lazy = lazySource(scanner, base);
  const srcset = readSrcset(scanner, base);
  const src = lazy ?? (srcset && lazySrcset(scanner) ? undefined : base.resolve(scanner.attribute("src")));
  const url = src ?? srcset?.reduce((best, size) => sizeOf(size) > sizeOf(best) ? size : best).url;
  if (!url || CLUTTER.test(url)) return;
  const [width, height] = [shownSize(scanner, "width"), shownSize(scanner, "height")];
  const isInvisible = (width ?? height ?? Infinity) <= 1 && (height ?? 0) <= 1;
  if (!isInvisible) return { url, width, height, className: scanner.attribute("class"), link, srcset };
  // That was the size of the placeholder.
  if (lazy || !src) return { url, link, srcset };
}

/** The address of the frame that the scanner is at, as a page to link to, with a still if it is a known player. */
export function readFrame(scanner: Scanner, base: BaseUrl): { page: string; still?: string } | undefined {
  const url = lazySource(scanner, base) ?? base.resolve(scanner.attribute("src"));
  if (!url || CLUTTER.test(url)) return;
  for (const { frame, page, still } of PLAYERS) {
    const id = frame.exec(url)?.[1];
    if (id) return { page: page.replace("$1", id), still: still?.replace("$1", id) };
  }
  return { page: url };
}

/** The characters that the `<img>` at the scanner stands for, if it is an emoji or a smiley that gives them. */
export function readEmoji(scanner: Scanner): string | undefined {
  const alt = scanner.attribute("alt")?.trim();
  if (!alt || alt.length > 20 || /[a-z]{2}/i.test(alt)) return;
  return isEmoji(scanner.attribute("src") ?? "", scanner.attribute("class")) ? alt : undefined;
}

export function isEmoji(url: string, className = ""): boolean {
  return EMOJI_CLASS.test(className) || EMOJI.test(url) || EMOJI_FOLDER.test(url);
}

/** The number in a descriptor. */
export function sizeOf({ descriptor }: ImageSize): number {
  return parseFloat(descriptor) || 1;
}

/** An entry's URL runs to white space and may hold commas; one that ends in a comma has no descriptor. */
export function readSrcset(scanner: Scanner, base: BaseUrl): ImageSize[] | undefined {
  const srcset = lazySrcset(scanner) || scanner.attribute("srcset");
  if (!srcset) return;
  const sizes: ImageSize[] = [];
  for (const [, reference, rest = ""] of srcset.matchAll(/([^\s,](?:\S*[^\s,])?)(?:\s+([^,]*))?/g)) {
    const url = base.resolve(reference);
    const descriptor = rest.trim();
    if (url && !/\s|,$/.test(url) && /^([\d.]+[wx])?$/.test(descriptor)) sizes.push({ url, descriptor });
  }
  return sizes.length ? sizes : undefined;
}

/** Some of these attributes also serve as switches, so a value must look like a path. */
function lazySource(scanner: Scanner, base: BaseUrl): string | undefined {
  if (!scanner.hasDataAttribute) return;
  for (const name of LAZY_SOURCES) {
    const value = scanner.attribute(name);
    const url = value && /[./]/.test(value) && base.resolve(value);
    if (url) return url;
  }
}

function lazySrcset(scanner: Scanner): string | undefined {
  if (scanner.hasDataAttribute) return scanner.attribute("data-srcset") || scanner.attribute("data-lazy-srcset");
}

function shownSize(scanner: Scanner, side: "width" | "height"): number | undefined {
  const value = scanner.attribute(side);
  if (value && /^\s*[\d.]+(?:px)?\s*$/.test(value)) return parseFloat(value);
  const style = scanner.attribute("style");
  const [, size, unit] = (style && STYLE_SIZES[side].exec(style)) || [];
  return size ? parseFloat(size) * (unit === "px" ? 1 : PIXELS_PER_EM) : undefined;
}
