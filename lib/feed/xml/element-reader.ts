import { checkDepth } from "../../util/limits.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { escapeHtml } from "../../xml/escape.ts";
import type { Scanner } from "../../xml/scanner.ts";
import { TextBuilder } from "../../xml/text-builder.ts";
import { TAGS } from "../../html/tags.ts";

/** `xhtml` keeps text escaped; `skip` keeps nothing. */
export type ReadMode = "text" | "xhtml" | "skip";

/**
 * The fast path reads up to this many pieces of text. Nearly every field has at most three: white space, a CDATA
 * section and white space.
 */
const PLAIN_PIECES = 3;
const ITEM = /(^|:)(item|entry)$/;
const STRUCTURE = /(^|:)(item|entry|channel|feed|rss|rdf)$/;
const FIELD =
  /^(title|link|description|summary|content|guid|id|pubdate|published|updated|issued|modified|author|category|enclosure|comments|image|language|subtitle|item|entry)$|:/;
/** Fields whose unescaped HTML may hold an element of the same name. */
const MAY_NEST = /(^|:)(summary|content|description|encoded)$/;

/**
 * Reads one element of a feed to its end, whether or not the publisher wrote that end.
 *
 * An unescaped `<link>` inside a description is HTML if the description is closed later, and the item's next field if
 * it is not. So the reader goes on until it meets the end tag or the end of the item, and in the second case goes
 * back to the first tag that could have been a field.
 */
export class ElementReader {
  /** Where the content of the last element read starts and ends in the source. */
  contentStart = 0;
  contentEnd = 0;
  /** Whether that content held unescaped tags, and whether any of them was an end tag or closed itself. */
  hadTags = false;
  hadMarkup = false;
  readonly #scanner: Scanner;
  /**
   * How many more characters may be read twice. After that the reader stops looking ahead, which keeps the time linear.
   */
  #lookAheadBudget: number;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#lookAheadBudget = 4 * scanner.source.length;
  }

  /**
   * Reads the element whose start tag the scanner is at, `depth` levels down. Its own text is decoded; child elements
   * come back as HTML, and white space at either end may be left out. With `yieldsToItems`, an item's start tag always ends it.
   */
  read(mode: ReadMode, depth: number, yieldsToItems = false): string {
    const scanner = this.#scanner;
    this.contentStart = this.contentEnd = scanner.position;
    this.hadTags = this.hadMarkup = false;
    if (scanner.selfClosing) return "";
    scanner.field = scanner.name;
    const content = this.#readContent(scanner.name, mode, depth, yieldsToItems);
    scanner.field = "";
    return content;
  }

  #readContent(name: string, mode: ReadMode, depth: number, yieldsToItems: boolean): string {
    const scanner = this.#scanner;
    let content = "";
    let gap = "";
    for (let pieces = 0;; pieces++) {
      const token = scanner.next();
      if ((token === "text" || token === "cdata") && pieces < PLAIN_PIECES) {
        if (mode === "skip") continue;
        // Joining the white space around a CDATA section to it would copy the whole section.
        if (scanner.isBlank) gap += content && scanner.text;
        else {
          content += gap + (mode === "text" && token === "text" ? decodeEntities(scanner.text) : scanner.text);
          gap = "";
        }
        continue;
      }
      this.contentEnd = scanner.start;
      if (token === "end" || (token === "close" && scanner.name === name)) return content;
      scanner.position = scanner.start;
      return content + gap + this.#readMixed(name, mode, depth, yieldsToItems);
    }
  }

  #readMixed(name: string, mode: ReadMode, depth: number, yieldsToItems: boolean): string {
    const scanner = this.#scanner;
    const nesting = new Nesting(depth);
    const mayNest = mode === "skip" || MAY_NEST.test(name);
    const content = new TextBuilder();
    let sameNameDepth = 0;
    let inItem = false;
    let fallback: { position: number; content: string; hadTags: boolean; hadMarkup: boolean } | undefined;
    for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
      if (token === "text" || token === "cdata") {
        if (mode !== "skip") content.add(this.#textOf(token === "cdata", mode === "xhtml", nesting.isInChild));
        continue;
      }
      const opens = token === "open";
      const isOwn = scanner.name === name && !scanner.selfClosing;
      if (isOwn && !opens && sameNameDepth-- === 0) {
        this.contentEnd = scanner.start;
        return content.text;
      }
      if (isOwn && opens && !mayNest && (fallback || !name.endsWith("title"))) break;
      if (isOwn && opens && mayNest) checkDepth(depth + ++sameNameDepth);
      if (!TAGS.has(scanner.name) && STRUCTURE.test(scanner.name) && !scanner.selfClosing) {
        if (!ITEM.test(scanner.name) ? !opens : opens ? inItem || yieldsToItems : !inItem) break;
        if (ITEM.test(scanner.name)) inItem = opens;
      }
      if (!fallback && (opens ? FIELD.test(scanner.name) : !TAGS.has(scanner.name) && !nesting.isInChild)) {
        if (this.#lookAheadBudget < 0) break;
        fallback = { position: scanner.start, content: content.text, hadTags: this.hadTags, hadMarkup: this.hadMarkup };
      }
      nesting.count(scanner, opens);
      this.hadTags = true;
      this.hadMarkup ||= !opens || scanner.selfClosing;
      if (mode !== "skip") content.add(mode === "xhtml" ? scanner.raw.replace(/^(<\/?)[\w.-]+:/, "$1") : scanner.raw);
    }
    const end = fallback?.position ?? scanner.start;
    this.#lookAheadBudget -= scanner.position - end;
    this.contentEnd = scanner.position = end;
    if (!fallback) return content.text;
    this.hadTags = fallback.hadTags;
    this.hadMarkup = fallback.hadMarkup;
    return fallback.content;
  }

  /**
   * The current text, as HTML. Inside a child element its entities belong to the HTML, and stay. Outside one they are
   * the XML's escapes around escaped HTML, and are decoded.
   */
  #textOf(isCdata: boolean, isXhtml: boolean, isInChild: boolean): string {
    const { text } = this.#scanner;
    if (isCdata) return isXhtml && isInChild ? escapeHtml(text) : text;
    return isXhtml || isInChild ? text : decodeEntities(text);
  }
}

/** Holds an element's content to the nesting limit. HTML tags count only once closed: a run of `<li>` is not nesting. */
class Nesting {
  readonly #depth: number;
  #open = 0;
  #openOutsideHtml = 0;
  #closedInARow = 0;

  constructor(depth: number) {
    this.#depth = depth;
  }

  get isInChild(): boolean {
    return this.#open > 0;
  }

  count({ name, selfClosing }: Scanner, opens: boolean): void {
    const tag = TAGS.get(name);
    if (selfClosing || tag?.isVoid || (!opens && this.#open === 0)) return;
    const step = opens ? 1 : -1;
    this.#open += step;
    this.#closedInARow = Math.max(0, this.#closedInARow - step);
    if (!tag) this.#openOutsideHtml = Math.max(0, this.#openOutsideHtml + step);
    checkDepth(this.#depth + Math.max(this.#closedInARow, this.#openOutsideHtml));
  }
}
