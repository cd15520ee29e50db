// The web addresses, e-mail addresses and phone numbers in a cell, as links.
import { type Child, tree } from "../tree.ts";
import type { ViewContext } from "./context.ts";

/** Its groups are an e-mail address, a web address and what may be a phone number. Each starts where a word does. */
const LINKABLE =
  /(?<![\p{sc=Latn}\d@.+/'-])(?:([\p{sc=Latn}\d][\p{sc=Latn}\d.+'_-]{0,63}@(?:[\p{L}\d-]{1,63}\.){1,9}[a-z]{2,})|((?:https?:\/\/|www\.)[^\s<>"、。，（）]+|^[a-z\d][a-z\d.-]{1,99}\.[a-z]{2,}(?:\/\S*)?$)|(?<!\d[ ,:])(\(?\+?\d(?:(?! \/ \d{4,5} )[ ()./-]{0,3}\d){6,14})(?![\w%]|[ .,:]?[\d\p{Sc}]))/giu;
/** Without `www.`, `notes.txt` and `Node.js` would pass for hosts, so the heading or a common ending must vouch. */
const SAYS_WEB = /web|site|link|url|homepage|\.(com|org|net|uk|de|fr)(\/|$)/i;
const SAYS_PHONE = /phone|\b(t[eé]l(\b|[eé]?f)|m[oó][bv]il|handy|cell|call|[ck]onta[ck]t)|電話/i;
const SAYS_OTHER = /\b(id|price|code|date)\b/i;
/** With its country, or in the form of North America, a phone number needs no heading to say what it is. */
const WHOLE_NUMBER = /^\(?\+[1-9](?!\d*\.\d+$)(\D*\d){8}|^\(\d{3}\) ?\d{3}-\d{4}$/;
/** A date, a range of years, a postcode of the United States, or a number with a fraction. */
const NOT_PHONE =
  /^((\d{4}|\d\d?)([./-])\d\d?\3(\d{4}|\d\d?)( |$)|(19|20)\d\d ?- ?20\d\d$|\d{5}-\d{4}$|[\d ]+\.\d\d?$)/;

/** A cell's text with its links. The `heading` of its column tells a local phone number from an id. */
export function linkedText(text: string, heading: string, { options: { target } }: ViewContext): Child[] {
  const children: Child[] = [];
  let end = 0;
  for (const { 1: mail, 2: web, 3: phone, index } of text.matchAll(LINKABLE)) {
    // The punctuation of the sentence around an address is no part of it.
    const words = mail ?? phone ?? web.replace(web.includes("(") ? /[.,;:!?]{1,3}$/ : /[.,;:!?)]{1,3}$/, "");
    const href = mail
      ? `mailto:${mail}`
      : web
      ? webAddress(words, heading)
      : phoneAddress(phone, `${heading} ${text.slice(Math.max(0, index - 20), index)}`);
    if (!href) continue;
    children.push(
      text.slice(end, index),
      tree(
        "a",
        { class: phone ? "phone" : "address", href, target, dir: "ltr" },
        words,
      ),
    );
    end = index + words.length;
  }
  return [...children, text.slice(end)];
}

function webAddress(words: string, heading: string): string | false {
  if (/^https?:\/\/./i.test(words)) return words;
  return (/^www\..+\./i.test(words) || SAYS_WEB.test(`${heading} ${words}`)) && `https://${words}`;
}

/** `before` is the heading, and the words that lead up to the number. */
function phoneAddress(number: string, before: string): string | false {
  const isPhone = WHOLE_NUMBER.test(number) ||
    SAYS_PHONE.test(before) && !SAYS_OTHER.test(before) && !NOT_PHONE.test(number);
  // The 0 of "+44 (0)20" is not dialled.
  return isPhone && `tel:${number.replace(/(?<=.)\(0\)|[^+\d]/g, "")}`;
}
