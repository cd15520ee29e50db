// Recognises the kinds of footer. Each function looks at the last line of a post, and returns where a footer starts in
// it.
import type { Run } from "../../html/lines.ts";
import { siteOf, targetOf } from "./own-links.ts";
import { MORE } from "./plain-footer.ts";
import { besidesTitle, type Post, WORD_CHARACTER } from "./post.ts";

/**
 * Where a footer starts in a line. That is the start of the run at index `run`, or, with `words`, those words at that
 * run's end.
 */
export interface Cut {
  run: number;
  words?: string;
}

/**
 * The most characters of a link's label, not counting the title. The next three limit the words around a footer's
 * links.
 */
const LONGEST_LABEL = 40;
const LONGEST_INVITATION = 28;
const LONGEST_OPENING = 28;
const LONGEST_CREDIT = 55;

const STARTS_WITH_MORE = new RegExp(`^[^a-z]{0,4}(?:${MORE})`, "i");
/** Labels that are no part of a post wherever they lead. They are matched without the title and any punctuation. */
const STOCK_LABEL = new RegExp(`^(?:(?:${MORE.replaceAll(" ", "")})(?:here)?|\\d*comments?|permalink|link)$`);
/** A quick test on a label's raw markup, which every stock label passes. */
export const MAY_BE_STOCK = new RegExp(`${MORE}|comment|link`, "i");
const ENDS_CUT_SHORT = /(?:…|\.\.\.)[\])]?$/;
const ENDS_SENTENCE = /[.!?。！？]["”’»)]?$/;
const UP_TO_LAST_SENTENCE = /^.*(?:[.!?…]["”’»)\]]?(?: |$)|[。！？])/;
const REDDIT_BYLINE = /submitted by \/?u\/\S+(?: to \/?r\/\S+)?$/;
const HACKER_NEWS_LINE = /^(?:(?:Article|Comments) URL: https?:\S+|(?:Points|# Comments): \d+)$/;

/** A forum's byline or counts, or a whole line such as "Read more at …". */
export function stockLineOf(line: Run[], post: Post): Cut | undefined {
  if (HACKER_NEWS_LINE.test(textOf(line))) return { run: 0 };
  if (line.length < 2) return;
  const byline = line.findLastIndex(({ text }) => text.endsWith("submitted by"));
  if (byline >= 0 && REDDIT_BYLINE.test(textOf(line.slice(byline)))) return { run: byline, words: "submitted by" };
  const isInvitation = STARTS_WITH_MORE.test(line[0].text) && textBetweenLinks(line).length <= LONGEST_INVITATION &&
    line.some(({ href }) => targetOf(href, post) === "post");
  return isInvitation ? { run: 0 } : undefined;
}

/** A short last sentence that links to the post by its title, and to its site. */
export function creditOf(line: Run[], post: Post, followsText: boolean): Cut | undefined {
  if (line.length < 2) return;
  const own = line.findLastIndex(({ href, text }) =>
    targetOf(href, post) === "post" && !besidesTitle(text, post.title)
  );
  const rest = line.slice(own + 1);
  if (own < 0 || !rest.some(({ href }) => targetOf(href, post) === "home")) return;
  const before = line[own - 1]?.text ?? "";
  const opening = before.replace(UP_TO_LAST_SENTENCE, "");
  if ((opening === before && own > 1) || opening.length > LONGEST_OPENING) return;
  if (textBetweenLinks(rest).length > LONGEST_CREDIT) return;
  // On a blog of links, a sentence that names a page elsewhere and its site is often the author's own.
  if (post.home && siteOf(post.home) !== siteOf(post.url)) {
    const last = rest[rest.length - 1];
    if (!followsText || !opening || (last.href === undefined && WORD_CHARACTER.test(last.text))) return;
  }
  return opening === before ? { run: 0 } : opening ? { run: own - 1, words: opening } : { run: own };
}

/** A link that a tool added after the last sentence. */
export function closingLinkOf(line: Run[], post: Post, followsText: boolean): Cut | undefined {
  const last = line[line.length - 1];
  // Only a mark may follow the link, such as an arrow or a bar between two links.
  const index = line.length - (last.href === undefined && !WORD_CHARACTER.test(last.text) ? 2 : 1);
  const link = line[index];
  if (link?.href === undefined) return;
  const before = line[index - 1]?.text ?? "";
  const isAlone = !WORD_CHARACTER.test(before);
  const startsAfresh = isAlone || ENDS_SENTENCE.test(before) || ENDS_CUT_SHORT.test(before);
  const cut = { run: index === 1 && isAlone ? 0 : index };
  const label = besidesTitle(link.text, post.title);
  if (STOCK_LABEL.test(label) && (startsAfresh || /^\[.*\]$/.test(link.text))) return cut;
  if (label.length > LONGEST_LABEL || targetOf(link.href, post) !== "post") return;
  if (ENDS_CUT_SHORT.test(before) || /[→»›]$/.test(link.text)) return cut;
  // In lower case, "read more" may end the author's own sentence.
  if (STARTS_WITH_MORE.test(link.text) && (startsAfresh || !/^[a-z]/.test(link.text))) return cut;
  // A link that is a whole sentence, or the post's only text, may also be the author's own.
  const isSentence = ENDS_SENTENCE.test(last.text) && !ENDS_CUT_SHORT.test(last.text);
  return startsAfresh && !isSentence && (cut.run > 0 || followsText) ? cut : undefined;
}

function textOf(runs: Run[]): string {
  return runs.length === 1 ? runs[0].text : runs.map(({ text }) => text).join(" ");
}

function textBetweenLinks(runs: Run[]): string {
  return textOf(runs.filter(({ href }) => href === undefined));
}
