import { htmlToText } from "../../html/text.ts";
import { countWhile } from "../../util/count-while.ts";
import type { ChosenItem } from "../choose/choice.ts";
import { fold, markWordStarts, textsIn } from "../choose/words.ts";

/** The words of every item as one string, which is searched many times faster than the items could be parsed. */
export interface TextIndex {
  bytes: number;
  text: string;
  /** Where each item's words end. */
  ends: Uint32Array;
}

export function textIndexOf(items: ChosenItem[]): TextIndex {
  // The occurrences of an event have the same words.
  const known = new Map<string, string>();
  const texts = items.map((item) => {
    const { title, summary, content_text, tags, authors = [], _event, _fields, content_html = "" } = item;
    const plain = [title, summary, content_text, tags, authors.map(({ name }) => name), _event?.location, _fields];
    const words = [...new Set(textsIn(plain))].join(" ");
    const key = `${words}\0${content_html}`;
    const searched = _event && known.get(key) || `${markWordStarts(fold(withContent(words, content_html)))} `;
    if (_event) known.set(key, searched);
    return searched;
  });
  let end = 0;
  const ends = Uint32Array.from(texts, ({ length }) => end += length);
  const text = texts.join("");
  return { text, ends, bytes: ends.byteLength + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1) };
}

/** For each item, whether it has the folded word. */
export function itemsWithWord({ text, ends }: TextIndex, word: string): Uint8Array {
  const found = new Uint8Array(ends.length);
  const sought = markWordStarts(word);
  for (let at = text.indexOf(sought); at >= 0;) {
    const place = countWhile(ends, (end) => end <= at);
    found[place] = 1;
    at = text.indexOf(sought, ends[place]);
  }
  return found;
}

/** A short text is its own summary, and is not kept twice. */
function withContent(words: string, html: string): string {
  const content = html && htmlToText(html);
  return words.includes(content) ? words : `${words} ${content}`;
}
