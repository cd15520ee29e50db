import { codeAt, cut, find } from "../xml/characters.ts";
import { escapeLess } from "../xml/escape.ts";
import { Scanner } from "../xml/scanner.ts";
import { TextBuilder } from "../xml/text-builder.ts";
import { trim } from "../xml/trim.ts";
import { type BaseUrl, CLEAN_URL } from "./base-url.ts";
import { writeAttributes } from "./attributes.ts";
import { ContentSkipper } from "./content-skipper.ts";
import { Embeds } from "./embeds.ts";
import type { HtmlImage } from "./images.ts";
import { OpenElements } from "./open-elements.ts";
import { tagAt } from "./tag-names.ts";
import { type Tag, TAGS } from "./tags.ts";

/** HTML that is safe to assign to `innerHTML`, and the pictures in it. */
export interface SafeHtml {
  html: string;
  images: HtmlImage[];
  /** A still of its first video that has one. */
  still?: string;
}

const SLASH = 0x2f;
const LESS = 0x3c;
const GREATER = 0x3e;
const FRAMES = ["iframe", "embed", "object"];
const LINK = TAGS.get("a")!;
const CLEAN_LINK = new RegExp(`<a href="${CLEAN_URL}">`, "y");
/** Attributes that no element keeps, spelled the usual way. */
const DISCARDED = String.raw`(?: (?:class|style|id|rel|target|align)=(?:"[^"<>]*"|\w+(?=[ >]))){0,4}`;
const PLAIN_TAG_END = new RegExp(`${DISCARDED} ?/?>`, "y");
const PLAIN_LINK = new RegExp(`<a${DISCARDED} href="(${CLEAN_URL})"${DISCARDED}>`, "y");
const EMPTY_LINK = /<a [^<>]*>\s*<\/a>/g;
const NEXT_ITEM = /\s*<(?:li|dd|dt)[\s>]/iy;

/**
 * Keeps only the allowed tags and attributes of some HTML, makes its URLs absolute, and nests it so that a browser
 * reads it as it is written. Every `<` is examined. It stays if it starts a tag that is already in its safe form;
 * otherwise the tag is rewritten or dropped, or the `<` is escaped. So it does not matter if a browser would have
 * parsed the input differently.
 */
export function sanitize(html: string, base: BaseUrl): SafeHtml {
  return html.includes("<") ? new Sanitizer(trim(html), base).run() : { html: trim(html), images: [] };
}

/** Most of a feed's HTML needs no change, so the output is made of long slices of the input. */
class Sanitizer {
  readonly #html: string;
  readonly #length: number;
  readonly #base: BaseUrl;
  readonly #scanner: Scanner;
  readonly #skipper = new ContentSkipper();
  readonly #open = new OpenElements();
  readonly #safe = new TextBuilder();
  readonly #embeds: Embeds;
  /** The input up to here is accounted for in the output. */
  #copied = 0;
  #hasRewrittenStart = false;
  #hasEmptiedLink = false;
  #hasAddedList = false;
  /** The last link's start tag, as written. */
  #linkTag = "";

  constructor(html: string, base: BaseUrl) {
    this.#html = html;
    this.#length = html.length;
    this.#base = base;
    this.#scanner = new Scanner(html);
    this.#embeds = new Embeds(this.#scanner, base);
  }

  run(): SafeHtml {
    const html = this.#html;
    for (let at = html.indexOf("<"); at >= 0;) {
      const end = this.#passPlainTag(at) || this.#rewrite(at);
      at = end < this.#length && codeAt(html, end) === LESS ? end : find(html, "<", end);
    }
    let safe = this.#safe.text + html.slice(this.#copied) + this.#open.closeDownTo(0);
    if (this.#hasEmptiedLink) safe = safe.replace(EMPTY_LINK, "");
    // The input is trimmed already. Trimming the output would copy all its pieces into one string, so that is done only
    // if its start or end has changed.
    if (this.#hasEmptiedLink || this.#hasRewrittenStart || this.#copied >= this.#length) safe = trim(safe);
    return { html: safe, images: this.#embeds.images, still: this.#embeds.still };
  }

  /** Returns where the tag at `at` ends if it is plain enough to need no scanner, and else 0. */
  #passPlainTag(at: number): number {
    const html = this.#html;
    const open = this.#open;
    const closes = at + 1 < this.#length && codeAt(html, at + 1) === SLASH;
    const nameStart = at + (closes ? 2 : 1);
    const tag = tagAt(html, nameStart, this.#length);
    if (!tag) return 0;
    const nameEnd = nameStart + tag.name.length;
    const isBare = codeAt(html, nameEnd) === GREATER;
    if (closes) {
      if (!isBare || this.#hasAddedList || tag !== open.innermost) return 0;
      open.pop();
      return nameEnd + 1;
    }
    if (!tag.mayBeBare || !open.accepts(tag)) return 0;
    const end = tag === LINK ? this.#passLink(at) : isBare ? nameEnd + 1 : this.#stripAttributes(tag, at, nameEnd);
    if (end) open.push(tag);
    return end;
  }

  /** The fast path for a link whose address needs no change. Returns where its start tag ends, or 0. */
  #passLink(at: number): number {
    const html = this.#html;
    CLEAN_LINK.lastIndex = PLAIN_LINK.lastIndex = at;
    if (CLEAN_LINK.test(html)) {
      this.#linkTag = cut(html, at, CLEAN_LINK.lastIndex);
      return CLEAN_LINK.lastIndex;
    }
    const href = PLAIN_LINK.exec(html)?.[1];
    return href ? this.#replace(at, PLAIN_LINK.lastIndex, this.#linkTag = `<a href="${href}">`) : 0;
  }

  /**
   * The fast path for a tag whose attributes are all discarded, which need not be read one by one. Returns its end, or
   * 0.
   */
  #stripAttributes(tag: Tag, at: number, nameEnd: number): number {
    PLAIN_TAG_END.lastIndex = nameEnd;
    if (!PLAIN_TAG_END.test(this.#html)) return 0;
    const end = PLAIN_TAG_END.lastIndex;
    return tag.isVoid || codeAt(this.#html, end - 2) !== SLASH ? this.#replace(at, end, tag.startTag) : 0;
  }

  /** Writes something in place of the input from `start` to `end`, and returns `end`. */
  #replace(start: number, end: number, written: string): number {
    this.#safe.add(cut(this.#html, this.#copied, start) + written);
    return this.#copied = end;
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
      else if (tag) written = this.#inPlaceOf(tag, token === "open");
    } else if (token !== "end") {
      written = escapeLess(scanner.text);
    }
    this.#hasRewrittenStart ||= at === 0;
    return this.#replace(at, scanner.position, written);
  }

  #startTag(tag: Tag): string {
    const scanner = this.#scanner;
    const open = this.#open;
    if (tag.name === "img") return this.#image();
    if (tag.name === "video") this.#embeds.still ??= this.#base.resolve(scanner.attribute("poster"));
    const before = open.accepts(tag) ? "" : this.#makeRoomFor(tag);
    if (!open.accepts(tag)) return before || (tag.isBlock ? " " : "");
    const attributes = writeAttributes(scanner, tag, this.#base);
    const startTag = attributes ? `<${tag.name}${attributes}>` : tag.startTag;
    if (scanner.selfClosing && !tag.isVoid) return before + startTag + tag.endTag;
    if (tag === LINK) this.#linkTag = startTag;
    open.push(tag);
    return before + startTag;
  }

  #makeRoomFor(tag: Tag): string {
    const open = this.#open;
    const wasInLink = open.isInLink;
    const written = open.makeRoomFor(tag);
    this.#hasAddedList ||= open.isInAddedList;
    // A block inside a link closes the paragraph around them both, and with it the link. So the link is opened again
    // around the block.
    if (!wasInLink || open.isInLink || tag === LINK || tag.nesting.within || tag.nesting.parents) return written;
    const linkTag = this.#linkTag;
    this.#linkTag = LINK.startTag;
    this.#hasEmptiedLink = true;
    open.push(LINK);
    return written + linkTag;
  }

  #endTag(tag: Tag): string {
    const open = this.#open;
    const written = open.close(tag);
    if (!written || !tag.nesting.within || !open.isInAddedList) return written;
    NEXT_ITEM.lastIndex = this.#scanner.position;
    return NEXT_ITEM.test(this.#html) ? written : written + open.pop();
  }

  #image(): string {
    const { isInLink } = this.#open;
    const written = this.#embeds.writeImage(isInLink ? this.#linkTag : undefined);
    this.#hasEmptiedLink ||= isInLink && !written;
    return written;
  }

  /** The HTML to write in place of a tag that is not on the allowlist. */
  #inPlaceOf(tag: Tag, opens: boolean): string {
    if (tag.name === "noscript") this.#embeds.isInNoscript = opens;
    const link = opens && FRAMES.includes(tag.name) && this.#embeds.writeFrame();
    if (tag.fate === "drop" && opens) this.#skipper.skip(this.#scanner);
    if (!link) return tag.fate === "unwrap" && tag.isBlock ? " " : "";
    return `${this.#open.makeRoomFor(LINK)} ${link} `;
  }
}
