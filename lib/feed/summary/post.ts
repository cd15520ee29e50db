import { mendMojibake } from "../../xml/mojibake.ts";

/** What is known of an item besides its text. It helps to tell the author's words from those that a tool added. */
export interface Post {
  title?: string;
  url?: string;
  /** The site that the feed describes. */
  home?: string;
  /** Other addresses that stand for the post: its permalink, and the page of its comments. */
  otherUrls?: (string | undefined)[];
  /** The name of the publication: the one that an aggregator took it from, or else the feed's. */
  source?: string;
}

const IN_WORDS = String.raw`\p{L}\p{N}\p{M}\p{Extended_Pictographic}\p{Sc}%`;
const NOT_WORD_CHARACTERS = new RegExp(`[^${IN_WORDS}]+`, "gu");
/** One of the characters that {@linkcode bareWords} keeps. */
export const WORD_CHARACTER = new RegExp(`[${IN_WORDS}]`, "u");

/** Only the letters, digits, pictographs and units of a text, in lower case. Tools change quotes, dashes and spaces. */
export function bareWords(text: string): string {
  // Unicode's classes are slow to match, and most text does not need them.
  return text.replace(/[\u0080-\uffff]/.test(text) ? NOT_WORD_CHARACTERS : /[^a-zA-Z\d$%]+/g, "").toLowerCase();
}

/** The bare words of a label, without the title that it may quote. */
export function besidesTitle(text: string, title = ""): string {
  const words = bareWords(mendMojibake(text));
  return words && 2 * text.length > title.length ? words.replace(bareWords(title), "") : words;
}
