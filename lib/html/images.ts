// Reads the real address of an `<img>` or a frame, also where its page would have loaded it by script.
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
  alt?: string;
  /** The start tag of the link around it. It is kept unparsed, since the link's address is seldom needed. */
  linkTag?: string;
  srcset?: ImageSize[];
}

/** One entry of a `srcset`. */
export interface ImageSize {
  url: string;
  /** `640w`, `2x` or nothing. */
  descriptor: string;
}

/**
 * Pages that load pictures lazily keep the real address in one of these attributes, and a placeholder in `src`. The
 * script that would swap them does not come with the feed.
 */
const LAZY_SOURCES = "src lazy-src original original-src orig-src lazy lazyload actualsrc cfsrc echo".split(" ")
  .map((name) => `data-${name}`);
const PLACEHOLDER = /(?:placeholder|blank|spacer|loading|lazy|pixel|transparent)\.(?:gif|png|svg|jpg)$/;
const EMOJI_CLASS = /emoji|smil(?:ey|ie)|emoticon/i;
/** Matches a folder of emoji, or a file that is named after an emoji's code point. */
const EMOJI_PATH =
  /\/(?:(?:(?:tw)?emojis?|smil(?:ey|ie)s|emoticons)\/|1f[1-9a][\da-f]{2}(?:-[\da-f]{4,5}){0,7}\.(?:png|svg)$)/i;
const STYLE_SIZES = {
  width: /(?:^|[;\s])(?:max-)?width: ?([\d.]{1,9})(px|r?em)/i,
  height: /(?:^|[;\s])(?:max-)?height: ?([\d.]{1,9})(px|r?em)/i,
};
const SRCSET_ENTRY = /([^\s,](?:\S*[^\s,])?)(?:\s+([^,]*))?/g;
const MOST_SIZES = 100;
const PIXELS_PER_EM = 16;
/**
 * How many characters of a link's start tag are searched for its `href`. This is repeated for each picture in the link.
 */
const LINK_WINDOW = 500;

/** The picture of the `<img>` that the scanner is at, unless it has no address or is a tracking pixel. */
export function readImage(scanner: Scanner, base: BaseUrl, linkTag: string | undefined): HtmlImage | undefined {
  const lazy = lazySource(scanner, base);
  const srcset = readSrcset(scanner, base);
  const given = base.resolve(scanner.attribute("src"));
  const src = lazy ?? (given && srcset && (lazySrcset(scanner) || PLACEHOLDER.test(given)) ? undefined : given);
  const url = src ?? srcset?.reduce((best, size) => sizeOf(size) > sizeOf(best) ? size : best).url;
  if (!url || CLUTTER.test(url)) return;
  const style = scanner.attribute("style");
  const [width, height] = [shownSize(scanner, "width", style), shownSize(scanner, "height", style)];
  if (!isInvisible(width, height) && !(style && /display: ?none/.test(style))) {
    return {
      url,
      width,
      height,
      className: scanner.attribute("class"),
      alt: scanner.attribute("alt"),
      linkTag,
      srcset,
    };
  }
  // The invisible size or style was the placeholder's, so the real picture is kept without it.
  if (lazy || !src) return { url, linkTag, srcset };
}

/** The address of the frame that the scanner is at, as a page to link to, with a still if it is a known player. */
export function readFrame(scanner: Scanner, base: BaseUrl): { page: string; still?: string } | undefined {
  const url = lazySource(scanner, base) ?? base.resolve(scanner.attribute(scanner.name === "object" ? "data" : "src"));
  if (!url || CLUTTER.test(url) || isInvisible(shownSize(scanner, "width"), shownSize(scanner, "height"))) return;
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

/** What an `<img>` adds to the text around it: an emoji, or the `:name:` of one that a server has for itself. */
export function readImageWords(scanner: Scanner): string | undefined {
  return readEmoji(scanner) ?? /^:[\w+-]{1,60}:$/.exec(scanner.attribute("alt") ?? "")?.[0];
}

export function isEmoji(url: string, className = ""): boolean {
  return EMOJI_CLASS.test(className) || EMOJI.test(url) || EMOJI_PATH.test(url);
}

/** Where the link around a picture leads. */
export function linkOf({ linkTag }: HtmlImage): string | undefined {
  return linkTag && /href="([^"]*)/.exec(linkTag.slice(0, LINK_WINDOW))?.[1].replaceAll("&amp;", "&");
}

/** The number in a descriptor. */
export function sizeOf({ descriptor }: ImageSize): number {
  return parseFloat(descriptor) || 1;
}

/**
 * Reads the tag's `srcset`. An entry's URL runs up to white space, and may hold commas. If it ends in a comma, the
 * entry has no descriptor.
 */
export function readSrcset(scanner: Scanner, base: BaseUrl): ImageSize[] | undefined {
  const srcset = lazySrcset(scanner) || scanner.attribute("srcset");
  if (!srcset) return;
  const sizes: ImageSize[] = [];
  SRCSET_ENTRY.lastIndex = 0;
  for (let entry; sizes.length < MOST_SIZES && (entry = SRCSET_ENTRY.exec(srcset));) {
    const url = base.resolve(entry[1]);
    const descriptor = entry[2]?.trim() ?? "";
    if (url && !/\s|,$/.test(url) && /^([\d.]+[wx])?$/.test(descriptor)) sizes.push({ url, descriptor });
  }
  return sizes.length ? sizes : undefined;
}

/**
 * The address that a lazy-loading script would have loaded. Pages also use these attributes as flags, so the value
 * counts only if it looks like a path.
 */
export function lazySource(scanner: Scanner, base: BaseUrl): string | undefined {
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

function shownSize(scanner: Scanner, side: "width" | "height", style?: string): number | undefined {
  const value = scanner.attribute(side);
  if (value && /^\s*[\d.]+(?:px)?\s*$/.test(value)) return parseFloat(value);
  const size = style && STYLE_SIZES[side].exec(style);
  return size ? parseFloat(size[1]) * (size[2] === "px" ? 1 : PIXELS_PER_EM) : undefined;
}

function isInvisible(width: number | undefined, height: number | undefined): boolean {
  return (width ?? height ?? Infinity) <= 1 && (height ?? 0) <= 1;
}
