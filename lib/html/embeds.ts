import { escapeHtml } from "../xml/escape.ts";
import type { Scanner } from "../xml/scanner.ts";
import { writeAttributes } from "./attributes.ts";
import type { BaseUrl } from "./base-url.ts";
import { type HtmlImage, readEmoji, readFrame, readImage } from "./images.ts";
import { TAGS } from "./tags.ts";
import { shorten } from "./text.ts";

const IMG = TAGS.get("img")!;
/** Only this many pictures are collected, since the one that represents a post is among the first. */
const MOST_COLLECTED = 100;
const LONGEST_LABEL = 70;

/** Writes the pictures and frames of one piece of HTML as its scanner comes to them, and collects them. */
export class Embeds {
  readonly images: HtmlImage[] = [];
  /** A still of the first video that has one. */
  still: string | undefined = undefined;
  isInNoscript = false;
  readonly #scanner: Scanner;
  readonly #base: BaseUrl;
  #lastImage = "";
  #lastFrame = "";

  constructor(scanner: Scanner, base: BaseUrl) {
    this.#scanner = scanner;
    this.#base = base;
  }

  /** The HTML to write for an `<img>`, which may be empty. `linkTag` is the start tag of the link around it. */
  writeImage(linkTag: string | undefined): string {
    const emoji = readEmoji(this.#scanner);
    if (emoji) return escapeHtml(emoji);
    const image = readImage(this.#scanner, this.#base, linkTag);
    // A lazy picture is often followed by its copy for browsers without scripts.
    if (!image || (this.isInNoscript && image.url === this.#lastImage)) return "";
    this.#lastImage = image.url;
    if (this.images.length < MOST_COLLECTED) this.images.push(image);
    // Many hosts refuse their pictures to other sites' pages, which they know by the `Referer`.
    return `<img${writeAttributes(this.#scanner, IMG, this.#base, image)} referrerpolicy="no-referrer">`;
  }

  /** The link that stands for an `<iframe>`, `<embed>` or `<object>`, or nothing. */
  writeFrame(): string {
    const frame = readFrame(this.#scanner, this.#base);
    // An `<object>` often holds an `<embed>` of the same thing.
    if (!frame || frame.page === this.#lastFrame) return "";
    this.#lastFrame = frame.page;
    this.still ??= frame.still;
    const label = this.#scanner.attribute("title")?.trim() || shorten(frame.page, LONGEST_LABEL);
    return `<a href="${escapeHtml(frame.page)}">${escapeHtml(label)}</a>`;
  }
}
