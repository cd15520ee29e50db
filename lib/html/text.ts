import { decodeEntities } from "../xml/entities.ts";
import { escapeHtml } from "../xml/escape.ts";
import { mendMojibake } from "../xml/mojibake.ts";
import { Scanner } from "../xml/scanner.ts";
import { replaceInSlices, TextBuilder } from "../xml/text-builder.ts";
import { trim } from "../xml/trim.ts";
import { ContentSkipper } from "./content-skipper.ts";
import { readImageWords } from "./images.ts";
import { CAPTION_CLASS } from "./sites.ts";
import { TAGS } from "./tags.ts";

const SPACE_RUN = / [ \t\n\r]+|[\t\n\r][ \t\n\r]*/g;
const ATTRIBUTES = `(?: [a-z-]+="[^"<>]*"){0,9}`;
/** The commonest tags in their usual spelling. A `p` or `span` with attributes may be a caption, so it is left out. */
const INLINE_TAG = `</?(?:(?:a|em|strong|code|b|i)${ATTRIBUTES}|span)>`;
const BLOCK_TAG = `</?(?:p|(?:li|ul|ol|br|div|h[1-6]|blockquote)${ATTRIBUTES}(?: ?/)?)>`;
const INLINE_TAGS = new RegExp(`(?:${INLINE_TAG}){1,20}`, "y");
const WORD_BREAK = new RegExp(String.raw`${BLOCK_TAG}(?:[ \t\n\r]|${BLOCK_TAG}|${INLINE_TAG}){0,50}`, "y");
const PLAINLY_HTML =
  /^<(p|div|span|ul|ol|h[1-6]|figure|table|blockquote|b|i|em|strong)[ >].*<\/\1>|<\/(?:p|div|li)>\s*(?:<|$)|<(?:a|img) [^<>]{0,200}(?:href|src)=["']|\S<br ?\/?>/is;
const RUBY_TAGS = new Set(["ruby", "rb", "rt", "rp"]);
const RUBY_ANNOTATION = /<r[tp](?: [^<>]*)?>[^<]*(?:<\/r[tp]>)?/g;

/** Unicode's paragraph separator, which stands between the lines of {@linkcode htmlToLines}. */
export const LINE_BREAK = "\u2029";

/** The words of some HTML. */
interface Words {
  /** All of them, or a little more than were asked for. */
  text: string;
  /** Where the piece of text starts in which they were cut, or else the length of the HTML. */
  end: number;
}

/** The words of some HTML, on one line. With `maxLength`, it reads only as far as needed and cuts at a word. */
export function htmlToText(html: string, maxLength = Infinity): string {
  return shorten(readWords(html, maxLength, false, " ").text, maxLength);
}

/** Like `htmlToText`, but leaves out the captions of pictures, unless they are all there is. */
export function htmlToSummary(html: string, maxLength = Infinity): string {
  return shorten(readSummary(html, maxLength).text, maxLength);
}

/** Like `htmlToSummary`, but does not cut the text, and also tells how far the HTML was read. */
export function readSummary(html: string, maxLength = Infinity): Words {
  const words = readWords(html, maxLength, true, " ");
  return words.text || !/caption|credit/i.test(html) ? words : readWords(html, maxLength, false, " ");
}

/**
 * The words of a summary, with `LINE_BREAK` where a block starts or ends. Text without tags keeps its own line breaks.
 */
export function htmlToLines(html: string, maxLength: number): string {
  const marked = html.includes("<") ? html : html.replace(/\n\s*(?=[^\s\p{Ll}])/gu, LINE_BREAK);
  const linesOf = (skipsCaptions: boolean): string =>
    readWords(marked, Math.ceil(1.5 * maxLength), skipsCaptions, ` ${LINE_BREAK}`).text
      .replace(/ ?\u2029[ \u2029]*/g, LINE_BREAK).trim();
  return linesOf(true) || linesOf(false);
}

function readWords(html: string, maxLength: number, skipsCaptions: boolean, blockGap: string): Words {
  const scanner = new Scanner(html);
  const skipper = new ContentSkipper();
  const words = new TextBuilder();
  let enough = maxLength;
  let isInAnnotation = false;
  while (true) {
    // Most tokens are tags that add a space or nothing. A pattern skips a whole run of them faster than the scanner
    // reads one.
    scanner.passMarkup(INLINE_TAGS);
    if (scanner.passMarkup(WORD_BREAK)) words.add(blockGap);
    const token = scanner.next();
    if (token === "end") break;
    if (token === "text" || token === "cdata") words.add(isInAnnotation ? "" : decodeEntities(scanner.text));
    else {
      // A reading aid above a Chinese or Japanese character ends at any tag of its `<ruby>`.
      if (RUBY_TAGS.has(scanner.name)) isInAnnotation = token === "open" && /^r[tp]$/.test(scanner.name);
      const tag = TAGS.get(scanner.name);
      if (tag?.isBlock) words.add(blockGap);
      if (!tag || token === "close") continue;
      if (tag.name === "img") words.add(readImageWords(scanner) ?? "");
      else if (tag.fate === "drop" || (skipsCaptions && isCaption(scanner))) skipper.skip(scanner);
    }
    if (words.length <= enough) continue;
    // Only a little more than the wanted length is tidied. That is nearly always enough, and a paragraph may be long.
    const start = oneLine(words.text.slice(0, enough + (enough >> 3) + 1));
    if (start.length > maxLength) return { text: start, end: scanner.start };
    enough *= 2;
  }
  return { text: oneLine(words.text), end: html.length };
}

function isCaption(scanner: Scanner): boolean {
  if (scanner.name === "figcaption") return true;
  // A `div` with a caption's class does not count, since it often holds the picture and the post's text as well.
  return scanner.attributeCount > 0 && /^(?:p|dd|td|span|small)$/.test(scanner.name) &&
    CAPTION_CLASS.test(scanner.attribute("class") ?? "");
}

/** Plain text as HTML that shows the same words and line breaks. */
export function textToHtml(text: string): string {
  return replaceInSlices(escapeHtml(trim(text)), (slice) => slice.replaceAll("\n", "<br>"));
}

/** Cuts text to at most `maxLength` characters, the ellipsis included, at a word where one ends nearby. */
export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const space = text.lastIndexOf(" ", maxLength - 1);
  const end = space > maxLength * 0.8 ? space : maxLength - 1;
  const halvesCharacter = (text.codePointAt(end - 1) ?? 0) > 0xffff;
  return `${text.slice(0, halvesCharacter ? end - 1 : end)}…`;
}

/**
 * RSS does not say whether a title is text or HTML, and publishers send both. Tags that pair up or close themselves
 * are markup; a lone one, as in "The <details> element", is what the title is about.
 */
export function guessText(value: string): string {
  const hasMarkup = value.includes("<") && /<\/|\/>|<img /.test(value);
  return mendMojibake(unfold(decodeEntities(hasMarkup ? withoutPairedTags(value) : value)));
}

/** Whether text that does not say what it is can only be HTML. Prose that mentions a tag or two is not. */
export function isPlainlyHtml(value: string): boolean {
  return value.includes("<") && PLAINLY_HTML.test(value);
}

/** Joins the lines of a name or title that its file wrapped. */
export function unfold(text: string): string {
  return trim(text.includes("\n") ? text.replace(SPACE_RUN, (run) => run.includes("\n") ? " " : run) : text);
}

function oneLine(text: string): string {
  return trim(text.replace(SPACE_RUN, " "));
}

function withoutPairedTags(value: string): string {
  const scanner = new Scanner(value.includes("</ruby>") ? value.replace(RUBY_ANNOTATION, "") : value);
  const parts: string[] = [];
  const unpaired = new Map<string, number[]>();
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const { name } = scanner;
    const gap = TAGS.get(name)?.isBlock ? "\n" : "";
    const startIndex = token === "close" ? unpaired.get(name)?.pop() : undefined;
    const emoji = token === "open" && name === "img" && readImageWords(scanner);
    if (emoji) parts.push(emoji);
    else if (startIndex !== undefined) parts.push(parts[startIndex] = gap);
    else if (token === "open" && scanner.selfClosing && TAGS.has(name)) parts.push(gap);
    else {
      if (token === "open") (unpaired.get(name) ?? unpaired.set(name, []).get(name)!).push(parts.length);
      parts.push(scanner.raw);
    }
  }
  return parts.join("");
}
