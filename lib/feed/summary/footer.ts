// What blog engines and forums add to the end of each post: "Continue reading", "The post … appeared first on …".
import { hasText, readLines, type Run } from "../../html/lines.ts";
import { cut, find } from "../../xml/characters.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { closingLinkOf, creditOf, type Cut, MAY_BE_STOCK, stockLineOf } from "./footer-kinds.ts";
import { targetOf } from "./own-links.ts";
import type { Post } from "./post.ts";

const MOST_FOOTERS = 6;
/** A footer starts within this many characters of its last link. */
const FOOTER_WINDOW = 1500;
/**
 * A footer's last link ends within this many characters of the end of the HTML. Empty tags and a tracking pixel may
 * follow it.
 */
const LAST_LINK_WINDOW = 500;
/** The most characters of text after that link. */
const LONGEST_ENDING = 40;
const LINE_TAG = /<\/?(?:p|br|div|li|td|blockquote)[\s/>]/y;
/** Where the last link of a credit or of a forum's byline may lead. */
const AUTHOR_PAGE = /\/(?:author|user|u|r)\//;
const BRACKETED_LINK = /\[(<a [^<>]*>)([^<]*)<\/a>\]/g;

/**
 * Removes the footers from a post's HTML. They are recognised by where their links lead, so their language seldom
 * matters.
 */
export function withoutFooter(html: string, post: Post): string {
  let body = html;
  for (let round = 0; round < MOST_FOOTERS; round++) {
    const link = suspectLink(body, post);
    const end = link === undefined ? body.length : footerStart(body, link, post);
    if (end === body.length) break;
    body = body.slice(0, end);
  }
  return body;
}

/** Where the last link starts, if it may be a footer's. Most posts end in words or a link of their own. */
function suspectLink(html: string, post: Post): number | undefined {
  let end = -1;
  for (let at = html.length - LAST_LINK_WINDOW; (at = find(html, "</a>", at + 1)) >= 0;) end = at;
  if (end < 0 || hasText(html, end, LONGEST_ENDING)) return;
  const start = Math.max(0, html.lastIndexOf("<a", end));
  const link = cut(html, start, end);
  const label = cut(link, find(link, ">", 0) + 1, link.length);
  if (label.startsWith("<img") || MAY_BE_STOCK.test(label)) return start;
  const href = /href=["']?([^"' >]*)/.exec(link)?.[1];
  const isSuspect = !href || AUTHOR_PAGE.test(href) || targetOf(decodeEntities(href), post);
  return isSuspect ? start : undefined;
}

/**
 * Finds the footers in the line that holds the link at `link`, and in later lines. Returns where the first starts, or
 * the HTML's length if there is none.
 */
function footerStart(html: string, link: number, post: Post): number {
  const start = lineStart(html, link);
  // Brackets around a link belong to it.
  const tail = html.slice(start).replace(BRACKETED_LINK, "$1[$2]</a>");
  const lines = readLines(tail);
  const followsParagraph = hasText(cut(html, 0, start), 0, 0);
  let end = html.length;
  while (lines.length) {
    const line = lines[lines.length - 1];
    const followsText = lines.length > 1 || followsParagraph;
    const found = stockLineOf(line, post) ?? creditOf(line, post, followsText) ??
      closingLinkOf(line, post, followsText);
    if (!found) break;
    end = start + offsetOf(found, line, tail);
    if (found.words) break;
    line.length = found.run;
    if (!line.length) lines.pop();
  }
  return end;
}

function lineStart(html: string, within: number): number {
  const earliest = Math.max(0, within - FOOTER_WINDOW);
  const before = cut(html, earliest, within);
  for (let at = before.length; at > 0 && (at = before.lastIndexOf("<", at - 1)) >= 0;) {
    LINE_TAG.lastIndex = at;
    if (LINE_TAG.test(before)) return earliest + at;
  }
  return earliest;
}

/**
 * The offset of a cut in the HTML. If its `words` are spelled differently there, as with entities, the cut comes after
 * them.
 */
function offsetOf({ run, words }: Cut, line: Run[], html: string): number {
  const { start } = line[run];
  if (!words) return start;
  const end = line[run + 1].start;
  const at = html.slice(start, end).lastIndexOf(words);
  return at < 0 ? end : start + at;
}
