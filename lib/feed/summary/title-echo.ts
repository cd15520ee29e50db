// Many posts begin by repeating their title, and a list that shows both would say it twice.
import { LINE_BREAK } from "../../html/text.ts";
import { lowerCase } from "../../xml/characters.ts";
import { bareWords, type Post, WORD_CHARACTER } from "./post.ts";

const GLANCE = 60;
const LONGEST_SOURCE = 100;
/**
 * A title that ends in the middle of one of the text's words counts as cut off only if it has at least this many
 * characters. A shorter title may just end in a shorter word.
 */
const SHORTEST_CUT_TITLE = 40;
/** After a title of at most this many letters, a full stop may belong to an abbreviation such as "Dr." or "No.". */
const LONGEST_ABBREVIATION = 3;
/** What may follow a title's last letter, and still belongs to it. */
const CLOSING_MARKS = /^[.!?…。！？"”“’'»«)\]」』】]*/;
/** The end of a block; or the two fixed spaces that Google News puts before the source. */
const STARTS_NEW_LINE = new RegExp(`^[ :]*(?:${LINE_BREAK}|\u00a0{2})`);

/** Whether a text may begin with the title. It looks only at the first letters, which rules out nearly every post. */
export function mayEchoTitle(text: string, title: string): boolean {
  for (let at = 0, titleAt = 0; at < GLANCE && at < text.length && titleAt < title.length;) {
    const [a, b] = [text[at], title[titleAt]];
    if (a === b) [at, titleAt] = [at + 1, titleAt + 1];
    else if (!WORD_CHARACTER.test(a)) at++;
    else if (!WORD_CHARACTER.test(b)) titleAt++;
    else if (lowerCase(text[at++]) !== lowerCase(title[titleAt++])) return false;
  }
  return true;
}

/**
 * Removes the title from the start of a text whose lines are separated by `LINE_BREAK`. A sentence that merely starts
 * with the title stays whole.
 */
export function afterTitle(text: string, post: Post): string {
  const { title = "" } = post;
  const source = post.source?.slice(0, LONGEST_SOURCE);
  // What comes well after the title and its source cannot change the outcome.
  const reach = 2 * title.length + (source?.length ?? 0) + GLANCE;
  const [words, titleWords] = [bareWords(text.slice(0, reach)), bareWords(title)];
  const isWhole = text.length <= reach;
  if (!titleWords) return text === title ? "" : text;
  if (isWhole && (words === titleWords || (source && words === titleWords + bareWords(source)))) return "";
  // The text is the title without the site's name that follows it, or is the title cut short.
  if (isWhole && titleWords.startsWith(words)) {
    return /(?:…|\.\.\.)\]?$/.test(text) || /^\S? [-–—|] /.test(title.slice(endOf(words, title))) ? "" : text;
  }
  if (!words.startsWith(titleWords)) return text;
  const end = endOf(titleWords, text);
  const marks = CLOSING_MARKS.exec(text.slice(end))![0];
  const rest = text.slice(end + marks.length);
  const mayBeAbbreviated = marks === "." && titleWords.length <= LONGEST_ABBREVIATION;
  const startsSentence = !mayBeAbbreviated && /^\s+[^\s\p{Ll}]/u.test(rest) &&
    /[.!?\n]/.test(marks + /^ ?\n?/.exec(rest)![0]);
  if (STARTS_NEW_LINE.test(rest) || startsSentence || /[。！？]/.test(marks)) {
    return rest.replace(/^[\s:]*(?:[–—]\s)?/, "");
  }
  const isInWord = /^\p{Ll}/u.test(text.slice(end));
  if (!/(?:…|\.\.\.)\]?$/.test(title) && !(isInWord && title.length >= SHORTEST_CUT_TITLE)) return text;
  return `…${isInWord ? text.slice(text.lastIndexOf(" ", end) + 1) : rest.replace(/^[\s,;:]+/, "")}`;
}

/** Where the given bare words end in a text that starts with them. */
function endOf(words: string, text: string): number {
  let [at, matched] = [0, 0];
  for (const character of text) {
    if (matched >= words.length) break;
    if (WORD_CHARACTER.test(character)) matched += character.toLowerCase().length;
    at += character.length;
  }
  return at;
}
