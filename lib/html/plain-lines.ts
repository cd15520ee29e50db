// RSS does not say whether a description is HTML. In one without tags, a line break was either typed by the author, and
// should show, or added by a tool that wraps long lines.
import { replaceInSlices } from "../xml/text-builder.ts";

const TAG = /<\/?[a-z][\w:-]{0,30}[\s/>]/i;
/** Any tag but those that people put into text which they type as lines. */
const LAYOUT_TAG = /<(?!(?:a|b|i|u|em|strong|img)[\s/>])[a-z][\w:-]{0,30}[\s/>]/i;
const TYPED_PARAGRAPH = /[^\s>] ?\n ?\n ?\S|\S ?\n ?\n ?[^\s<]/;
/** A time, a number or bullet of a list, an address, or a short label. */
const STARTS_A_LINE = /^(?:[[(]?\d+:\d\d|\d+[.)] |[-*•–·>#]|&gt;|https?:|www\.|\p{Lu}[\p{L} ]{0,20}: |\p{So})/u;
const ENDS_A_SENTENCE = /[.!?:…。！？]["”’)]?$/;
/** No English line ends in one of these on purpose. */
const ENDS_MIDWAY = / (?:an?|and|at|by|for|from|in|is|of|on|or|that|the|to|was|with)$/;
const NARROWEST_WRAP = 40;
const WIDEST_WRAP = 200;
/**
 * In a text of more characters than this, every line break is kept. Examining each line takes a hundred times the
 * text's size in memory.
 */
const LONGEST_JUDGED = 100_000;

/** Gives sanitised HTML a `<br>` for each line break that its author meant, if its `source` was typed as lines. */
export function keepLines(html: string, source: string): string {
  if (LAYOUT_TAG.test(source) || !html.includes("\n")) return html;
  if (TAG.test(source) && (!TYPED_PARAGRAPH.test(html) || /<[^<>\n]*\n/.test(html))) return html;
  if (html.length > LONGEST_JUDGED) return replaceInSlices(html, (slice) => slice.replaceAll("\n", "<br>"));
  const paragraphs: string[][] = [[]];
  for (const line of html.split("\n").map((line) => line.trim())) {
    const last = paragraphs[paragraphs.length - 1];
    if (line) last.push(line);
    else if (last.length) paragraphs.push([]);
  }
  return paragraphs.filter((lines) => lines.length).map(joinLines).join("<br><br>");
}

function joinLines(lines: string[]): string {
  if (lines.length === 1) return lines[0];
  const isWrap = findWraps(lines.map((line) => line.replace(/<[^<>]*>/g, "")));
  return lines.map((line, i) => i === 0 ? line : (isWrap[i - 1] ? "\n" : "<br>") + line).join("");
}

/** For each break between the lines of a paragraph, whether it is only there because the line was full. */
function findWraps(lines: string[]): boolean[] {
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  if (width > WIDEST_WRAP) return [];
  const midSentence = lines.slice(1).map((next, i) => isMidSentence(lines[i], next));
  const isOneSentence = lines.findIndex((line) => ENDS_A_SENTENCE.test(line)) === lines.length - 1;
  if (width < NARROWEST_WRAP || !(isOneSentence || midSentence.includes(true))) return midSentence;
  // Entities and proportional fonts make wrapped lines uneven, so a line counts as full at 80% of the widest.
  return lines.slice(1).map((next, i) =>
    midSentence[i] || (!STARTS_A_LINE.test(next) && lines[i].length + next.split(" ", 1)[0].length >= width * 0.8)
  );
}

function isMidSentence(line: string, next: string): boolean {
  if (STARTS_A_LINE.test(next) || ENDS_A_SENTENCE.test(line)) return false;
  return ENDS_MIDWAY.test(line) || (/^\p{Ll}/u.test(next) && line.split(" ", 4).length === 4);
}
