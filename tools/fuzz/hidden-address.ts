// Writes a saved address into documents, in every spelling that the readers accept, and looks for it in their copies.
// A test runs a fixed series of these cases, and the fuzzer runs ever new ones.
import { valueOf } from "../../lib/cache/payload.ts";
import { inWindow } from "../../lib/feed/calendar/expand.ts";
import { windowOf } from "../../lib/feed/calendar/window.ts";
import type { JsonFeed } from "../../lib/feed/types.ts";
import { DECODE } from "../../lib/sources/decoding/decode.ts";
import { MAX_BODY_BYTES } from "../../lib/util/limits.ts";
import { decodeEntities } from "../../lib/xml/entities.ts";
import type { Target } from "./cases.ts";
import { Dice, DOCUMENTS } from "./spelled-documents.ts";

const HOST = "https://cast.example";
const NOW = Date.UTC(2027, 0, 1);
/** So many characters of a secret in a row count as a leak. */
const LEAK_LENGTH = 6;

/** Secrets by their shape. Chance never puts a run of their characters into a document's other text. */
const SECRETS: Record<string, (dice: Dice) => string> = {
  hex: (dice) => `7e4b${dice.text("0123456789abcdef", 12, 40)}`,
  uuid: (dice) => `7e4b${[4, 4, 4, 4, 12].map((length) => dice.text("0123456789abcdef", length, length)).join("-")}`,
  letters: (dice) => `${dice.text("bcdfgjkqvwxzaeu", 8, 16)}qxzvkw`,
  mixedCase: (dice) => `kQzXwVbN${dice.text("bcdfgjkqBCDFGJKQ", 8, 16)}`,
  base64: (dice) => `Zq7${dice.text("ABCxyz789+/", 10, 20)}k=`,
  pin: (dice) => `48${dice.text("3456789", 6, 6)}`,
  accented: (dice) => `größe${dice.text("wxyz789é", 6, 10)}`,
};
const TOKENS = ["hex", "uuid", "letters", "mixedCase"];
/** Where `§` is the secret: the saved address, another link that has the secret, and the shapes that it may have there. */
const ADDRESSES: [saved: string, other: string, shapes: string[]][] = [
  ["/feed/§/all.xml", "/audio/§/1.mp3", TOKENS],
  ["/ical/ann/private-§/basic.ics", "/event?src=§", TOKENS],
  ["/§.rss?v=2", "/§/cover.png", TOKENS],
  ["/all.xml?user=1&u=§", "/get/§?u=§", TOKENS],
  ["/all.xml?pin=§", "/1.mp3?a=b&pin=§", ["pin"]],
  ["/feed?x=1&auth_code=§&y=2", "/post?auth_code=§", Object.keys(SECRETS)],
  ["/?feed=rss2&apiKey=§", "/files/§/1.pdf", Object.keys(SECRETS)],
];

/** A document, and the saved address that it repeats. */
export interface HiddenCase {
  address: string;
  /** Where the document came from. The saved address may be a page that names it. */
  url: string;
  secret: string;
  kind: string;
  text: string;
}

export function generateHiddenCase(random: () => number): HiddenCase {
  const dice = new Dice(random);
  const [saved, other, shapes] = dice.pick(ADDRESSES);
  const secret = SECRETS[dice.pick(shapes)](dice);
  const [address, link] = [saved, other].map((path) => HOST + path.replaceAll("§", encodeURIComponent(secret)));
  const kind = dice.pick(Object.keys(DOCUMENTS));
  const text = DOCUMENTS[kind](dice, () => dice.pick([address, address, link]));
  return { address, url: dice.pick([address, address, `${HOST}/found.xml`]), secret, kind, text };
}

/** The feed that a document's copy gives, as the owner's if there is an `address`, and else as a stranger's. */
export function publishedOf({ address, url, kind, text }: Partial<HiddenCase>): JsonFeed | undefined {
  const contentType = kind === "table" ? "text/csv" : undefined;
  const document = { url, firstUrl: url, bytes: new TextEncoder().encode(text), contentType };
  const decoded = DECODE.run({ document, hidden: address }, MAX_BODY_BYTES);
  return decoded.ok ? inWindow(valueOf(decoded.payload), windowOf({}, NOW)) : undefined;
}

/** A part of the secret that a reader of the feed can recover, with the text that holds it. */
export function leakIn(feed: JsonFeed, secret: string): string | undefined {
  const wanted = lettersOf(secret);
  const pieces = Array.from({ length: wanted.length - LEAK_LENGTH + 1 }, (_, i) => wanted.slice(i, i + LEAK_LENGTH));
  const texts: string[] = [];
  JSON.stringify(feed, (key, value) => (texts.push(key, typeof value === "string" ? value : ""), value));
  return texts.find((text) =>
    [text, text.replace(/<[^>]*>/g, "")].map(lettersOf).some((letters) =>
      pieces.some((piece) => letters.includes(piece))
    )
  );
}

/** It shares no code with the search that it checks: it undoes escapes until none is left, and drops all but letters. */
function lettersOf(text: string): string {
  const read = decodeEntities(text.replace(/&#(\d+|x[\da-f]+);?/gi, "&#$1;"))
    .replace(/%([\da-f]{2})|\\u([\da-f]{4})/gi, (_, byte, unit) => String.fromCharCode(parseInt(byte ?? unit, 16)));
  return read === text ? text.toLowerCase().replace(/[^a-z\d]/g, "") : lettersOf(read);
}

/** What is wrong with the owner's copy of a case, if anything. */
export function examineHidden(input: HiddenCase): string | undefined {
  const feed = publishedOf(input);
  if (!feed?.items.length) return "the document gives no item";
  const leak = leakIn(feed, input.secret);
  return leak && `the secret is in ${JSON.stringify(leak)}`;
}

const REPEATING = `${HOST}/${"a1".repeat(2000)}/feed?key=${"ab".repeat(2000)}c&pin=1`;

/** The time that the search takes, in text that is thick with escapes and with the starts of its address. */
export const HIDING_TARGET: Target = {
  frames: ["<description><![CDATA[%]]></description>", "<title>%…</title>", "<link>https://b.example/%</link>"]
    .map((member) => `<rss><channel><item>${member}</item></channel></rss>`),
  words: [..."a1/%&;#\\<>…= \n", "a1a1", "abab", "%25", "%61", "&amp;", "&#", "&#97;", "<b>", "pin=1", HOST, "\\u0061"],
  run: (text) => publishedOf({ address: REPEATING, url: REPEATING, text }),
};
