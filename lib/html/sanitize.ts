import { MAX_DEPTH } from "../util/limits.ts";
import { codeAt, cut, find } from "../xml/characters.ts";
import { escapeHtml, escapeLess } from "../xml/escape.ts";
import { Scanner } from "../xml/scanner.ts";
import { TextBuilder } from "../xml/text-builder.ts";
import { trim } from "../xml/trim.ts";
import { type BaseUrl, CLEAN_URL } from "./base-url.ts";
import { isTrackingPixel, pictureOf, writeAttributes } from "./attributes.ts";
import { ContentSkipper } from "./content-skipper.ts";
import { bareKeyAt, bareTagOf, type Tag, TAGS } from "./tags.ts";

/** HTML that is safe to assign to `innerHTML`, and its first picture. */
export interface SafeHtml {
  html: string;
  image: string | undefined;
}

const LINK = TAGS.get("a")!;
const CLEAN_LINK = new RegExp(`<a href="${CLEAN_URL}">`, "y");

/**
 * Keeps only the allowlist of some HTML, with absolute URLs and balanced tags. Every `<` is looked at: it starts a tag
 * that is already spelled exactly as it would be written, or a tag that is written anew, or it is escaped. So it does
 * not matter where a browser would have read the input differently.
 */
export function sanitize(html: string, base: BaseUrl): SafeHtml {
  return html.includes("<") ? new Sanitizer(trim(html), base).run() : { html: trim(html), image: undefined };
}

/** Most of a feed's HTML needs no change, so the output is made of long slices of the input. */
class Sanitizer {
  readonly #html: string;
  readonly #length: number;
  readonly #base: BaseUrl;
  readonly #scanner: Scanner;
  readonly #skipper = new ContentSkipper();
  readonly #open: Tag[] = [];
  readonly #safe = new TextBuilder();
  /** The input up to here is accounted for in the output. */
  #copied = 0;
  /** Only a dropped tag can leave white space at either end. */
  #hasDropped = false;
  #image: string | undefined = undefined;

  constructor(html: string, base: BaseUrl) {
    this.#html = html;
    this.#length = html.length;
    this.#base = base;
    this.#scanner = new Scanner(html);
  }

  run(): SafeHtml {
    const html = this.#html;
    const open = this.#open;
    for (let at = html.indexOf("<"); at >= 0;) {
      const end = this.#passCleanTag(at) || this.#rewrite(at);
      at = end < this.#length && codeAt(html, end) === 0x3c ? end : find(html, "<", end);
    }
    let safe = this.#safe.text + html.slice(this.#copied);
    while (open.length) safe += open.pop()!.endTag;
    return { html: this.#hasDropped ? trim(safe) : safe, image: this.#image };
  }

  /** Returns where the tag at `at` ends if it can stay as it is, and else 0. */
  #passCleanTag(at: number): number {
    const html = this.#html;
    const open = this.#open;
    const innermost = open.length ? open[open.length - 1] : undefined;
    if (at + 3 > this.#length) return 0;
    if (codeAt(html, at + 1) === 0x2f) {
      if (!innermost || bareKeyAt(html, at + 2, this.#length) !== innermost.key) return 0;
      return at + open.pop()!.endTag.length;
    }
    let tag = bareTagOf(bareKeyAt(html, at + 1, this.#length));
    let end = tag ? at + tag.startTag.length : 0;
    if (!tag && codeAt(html, at + 1) === 0x61) {
      CLEAN_LINK.lastIndex = at;
      tag = CLEAN_LINK.test(html) ? LINK : undefined;
      end = CLEAN_LINK.lastIndex;
    }
    if (!tag || open.length >= MAX_DEPTH || (innermost && tag.ends & innermost.bit)) return 0;
    if (!tag.isVoid) open.push(tag);
    return end;
  }

  /** Replaces the token at `at`, and returns where it ends. */
  #rewrite(at: number): number {
    const scanner = this.#scanner;
    scanner.position = at;
    const token = scanner.next();
    let written = "";
    if (token === "open" || token === "close") {
      const tag = TAGS.get(scanner.name);
      if (tag?.fate === "keep") written = token === "open" ? this.#startTag(tag) : this.#endTag(tag);
      else if (tag?.fate === "unwrap") written = tag.isBlock ? " " : "";
      else if (tag && token === "open") this.#skipper.skip(scanner);
    } else if (token !== "end") {
      written = escapeLess(scanner.text);
    }
    this.#hasDropped ||= written.length <= 1 || scanner.start !== at;
    this.#safe.add(cut(this.#html, this.#copied, at) + written);
    return this.#copied = scanner.position;
  }

  #startTag(tag: Tag): string {
    const scanner = this.#scanner;
    const open = this.#open;
    if (tag.name === "img") {
      const src = pictureOf(scanner, this.#base);
      if (src && !this.#image && !isTrackingPixel(scanner)) this.#image = src;
      return src ? `<img src="${escapeHtml(src)}"${writeAttributes(scanner, tag, this.#base, "src")}>` : "";
    }
    let written = "";
    while (open.length && tag.ends & open[open.length - 1].bit) written += open.pop()!.endTag;
    if (open.length >= MAX_DEPTH && !tag.isVoid) return written;
    const attributes = writeAttributes(scanner, tag, this.#base);
    written += attributes ? `<${tag.name}${attributes}>` : tag.startTag;
    if (tag.isVoid) return written;
    if (scanner.selfClosing) return written + tag.endTag;
    open.push(tag);
    return written;
  }

  #endTag(tag: Tag): string {
    const open = this.#open;
    if (!open.includes(tag)) return "";
    let written = "";
    while (open[open.length - 1] !== tag) written += open.pop()!.endTag;
    return written + open.pop()!.endTag;
  }
}
