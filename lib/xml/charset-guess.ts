import { type Model, models } from "./charset-models.ts";
import { decode } from "./decode.ts";

/** Only this many bytes at a document's start are searched, so a guess costs the same for any size. */
const SAMPLE_WINDOW = 512 * 1024;
const SAMPLE_BYTES = 3000;
const WORD = /[A-Za-z]?[\x80-\xff][@-~\x80-\xff]{0,120}/g;
const LANGUAGE = /(?:language>\s*(?:<!\[CDATA\[)?|\blang=["']|"language":\s*")([a-z]{2})\b/i;

// Scores are natural logarithms of probability, so a difference of 7 is odds of about 1,000 to 1.
/** The margin by which another charset's score must beat that of windows-1252. */
const SURE = 14;
/** The bonus to a model's score when the document declares one of that model's languages. */
const NAMED_LANGUAGE = 10;
/** The lowest score per non-ASCII byte that is accepted. Below it, even the best model does not fit the text. */
const WORST_FIT = -7;
const IMPOSSIBLE = Math.log(1e-9);
const UNLIKELY_NEIGHBOUR = Math.log(0.01);
const PUNCTUATION = Math.log(0.01);
const SYMBOL = Math.log(0.0002);
const COMMON_PUNCTUATION = "\u00a0‘’“”„«»–—…•·€£©®™°¿¡№、。，！？：；（）「」『』《》【】・～\u3000،؟";

/**
 * Guesses the legacy charset of unlabelled bytes, or gives `undefined` unless one fits clearly better than
 * windows-1252. The non-ASCII words are decoded in each charset, and scored by how often its languages use the
 * resulting letters.
 */
export function guessCharset(bytes: Uint8Array): string | undefined {
  const text = Array.from({ length: Math.ceil(Math.min(bytes.length, SAMPLE_WINDOW) / 4096) }, (_, block) => {
    return String.fromCharCode(...bytes.subarray(block * 4096, (block + 1) * 4096));
  }).join("");
  const words = sampleOf(text);
  const sample = Uint8Array.from(words, (character) => character.charCodeAt(0));
  const language = LANGUAGE.exec(text)?.[1].toLowerCase() ?? "";
  const ranked = models().flatMap((model) => {
    const bonus = model.languages.includes(language) ? NAMED_LANGUAGE : 0;
    return model.charsets.map((charset) => ({ charset, score: scoreOf(decode(sample, charset), model) + bonus }));
  }).sort((a, b) => b.score - a.score);
  const [best] = ranked;
  const western = ranked.find(({ charset }) => charset === "windows-1252")!;
  const fit = best.score / sample.filter((byte) => byte > 0x7f).length;
  return best.score - western.score >= SURE && fit >= WORST_FIT ? best.charset : undefined;
}

/** Collects the words that have non-ASCII bytes. Each counts once, since a repeated name is no further evidence. */
function sampleOf(text: string): string {
  const words = new Set<string>();
  let length = 0;
  for (const [word] of text.matchAll(WORD)) {
    if (!words.has(word)) length += word.length;
    words.add(word);
    if (length > SAMPLE_BYTES) break;
  }
  return [...words].join(" ");
}

function scoreOf(text: string, model: Model): number {
  let score = 0;
  let previous = " ";
  for (const character of text) {
    if (character > "\x7f") score += scoreCharacter(character, model);
    if (isUnlikelyPair(previous, character, model)) score += UNLIKELY_NEIGHBOUR;
    previous = character;
  }
  return score;
}

function scoreCharacter(character: string, model: Model): number {
  const known = model.letters.get(character) ?? model.letters.get(character.toLowerCase());
  // A capital scores lower, since capitals are rarer. Some Cyrillic charsets can be told apart by nothing else.
  if (known !== undefined) return character === character.toLowerCase() ? known : known - 1;
  if (COMMON_PUNCTUATION.includes(character)) return PUNCTUATION;
  if (character === "\ufffd" || /\p{C}/u.test(character)) return IMPOSSIBLE;
  return /[\p{L}\p{M}]/u.test(character) || model.script === "wide" ? model.otherLetter : SYMBOL;
}

/**
 * Whether two neighbouring letters suggest a wrong charset. That is so for a capital inside a word, for two accented
 * letters in Latin script, and for an ASCII letter beside a letter of any other script.
 */
function isUnlikelyPair(first: string, second: string, { script }: Model): boolean {
  const foreign = Number(first > "\x7f") + Number(second > "\x7f");
  if (foreign === 0 || !/^\p{L}{2}$/u.test(first + second)) return false;
  if (/^\p{Ll}\p{Lu}$/u.test(first + second)) return true;
  return script === "latin"
    ? foreign === 2 && !/^(?:çã|çõ|ää|öö|éé|ée|üß|öß|ıı)$/i.test(first + second)
    : foreign === 1;
}
