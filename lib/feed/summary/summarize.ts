import { hasText } from "../../html/lines.ts";
import { htmlToLines, LINE_BREAK, readSummary, shorten } from "../../html/text.ts";
import { mendMojibake } from "../../xml/mojibake.ts";
import { withoutFooter } from "./footer.ts";
import { withoutPlainFooter } from "./plain-footer.ts";
import type { Post } from "./post.ts";
import { afterTitle, mayEchoTitle } from "./title-echo.ts";

/** What publishers put where they have nothing to say: fixed spaces, dots, a dash. */
const BLANK = /^[\s\u200b-\u200d.…\-–—[\]()]*$/;
/** How many more characters are read, since a repeated title may have gained quotes or other punctuation. */
const TITLE_SLACK = 50;
/** The most characters of a post's footers, besides the title that each may quote. */
const LONGEST_FOOTER = 150;
const LONGEST_FOOTER_HTML = 2500;

/** The post's own words in some HTML, without footers and without its title, if it has any. */
export function summarizeHtml(html: string, post: Post, maxLength = Infinity): string | undefined {
  const whole = readSummary(html, maxLength);
  const body = goesOn(html, whole.end, post) ? html : withoutFooter(html, post);
  const text = body.length === html.length ? whole.text : wordsBefore(html, body.length, whole.text, maxLength);
  return ownWords(text, post, maxLength, (length) => htmlToLines(body, length));
}

/** Like `summarizeHtml`, for plain text. Its line breaks are kept. */
export function summarizeText(text: string, post: Post, maxLength = Infinity): string | undefined {
  return ownWords(text.slice(0, maxLength + TITLE_SLACK), post, maxLength, (length) => text.slice(0, length));
}

/** Whether the post goes on so far past `end` that no footer can have reached its summary. */
function goesOn(html: string, end: number, { title = "" }: Post): boolean {
  return html.length - end > LONGEST_FOOTER_HTML || hasText(html, end, LONGEST_FOOTER + 2 * title.length);
}

/**
 * The summary of the HTML before `end`. If `whole`, the summary of all the HTML, ends with the footer's text, that text
 * is cut off, which saves reading the HTML again.
 */
function wordsBefore(html: string, end: number, whole: string, maxLength: number): string {
  const footer = whole.length <= maxLength && readSummary(html.slice(end)).text;
  return footer && whole.endsWith(footer)
    ? whole.slice(0, -footer.length)
    : readSummary(html.slice(0, end), maxLength).text;
}

/**
 * Removes a repeated title and a plain-text footer from the `start` of a post, and shortens it. `readMore` gives the
 * text again, up to a greater length and with its line breaks.
 */
function ownWords(
  start: string,
  post: Post,
  maxLength: number,
  readMore: (length: number) => string,
): string | undefined {
  let text = mendMojibake(start.trim());
  let isWhole = start.length <= maxLength;
  if (post.title && mayEchoTitle(text, post.title)) {
    const lines = mendMojibake(readMore(maxLength + post.title.length + TITLE_SLACK)).trim();
    const rest = afterTitle(lines, post);
    if (rest !== lines) {
      text = rest.split(LINE_BREAK).map((line) => line.trim()).join(" ");
      isWhole = text.length <= maxLength;
    }
  }
  if (isWhole) text = withoutPlainFooter(text, post);
  if (BLANK.test(text)) return;
  // A text that was read only in part must end in an ellipsis, even if mending its characters has made it short enough.
  return isWhole ? text : shorten(text, Math.min(maxLength, text.length - 1));
}
