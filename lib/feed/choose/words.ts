// Comparing words as a reader would: whatever their case and accents, and from their start.

/** Soft hyphens, joiners and the like, and the Arabic honorific sign, which normalising makes 18 times as long. */
const IGNORED = /[\p{Default_Ignorable_Code_Point}\ufdfa]/gu;
/** Normalising a run of marks takes time by its square, and no language has a run this long. */
const MARK_RUN = /[\p{M}\uff9e\uff9f]{16,}/gu;
/** Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. Other scripts' marks make another letter. */
const ACCENTS = /(?=\p{M})[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670]/gu;
/** What Unicode does not take apart, though people type it in the plainer way. */
const PLAINER: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ħ: "h",
  ı: "i",
  ς: "σ",
  "‘": "'",
  "’": "'",
  "‐": "-",
};
const HAS_PLAINER = new RegExp(`[${Object.keys(PLAINER).join("")}]`, "g");
const UNSPACED_SCRIPTS = ["Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar", "Tibetan"];
const SPACED_WORD = new RegExp(
  String.raw`[[\p{L}\p{N}\p{M}]--[${UNSPACED_SCRIPTS.map((script) => String.raw`\p{scx=${script}}`).join("")}]]+`,
  "gv",
);

/** Text in lower case, without accents, and with single spaces. */
export function fold(text: string): string {
  const folded = /[^ -~]/.test(text) ? foldUnicode(text) : text.toLowerCase();
  return folded.replace(/\s+/g, " ").trim();
}

/**
 * Folded text with a sign before each word, in the scripts that put spaces between words. One such text then includes
 * another only from the start of a word, and in Chinese, Japanese or Thai from anywhere.
 */
export function markWordStarts(folded: string): string {
  return folded.replace(SPACED_WORD, "\0$&");
}

/** The texts and numbers in a value at any depth, without their keys. */
export function textsIn(value: unknown): string[] {
  if (value === undefined || value === null) return [];
  return typeof value === "object" ? Object.values(value).flatMap(textsIn) : [`${value}`];
}

function foldUnicode(text: string): string {
  return text.replace(IGNORED, "").replace(MARK_RUN, "")
    .normalize("NFKD").toLowerCase().replace(ACCENTS, "").replace(HAS_PLAINER, (letter) => PLAINER[letter])
    // Put together again, or カ would be the start of ガ, and 가 of 각.
    .normalize("NFC");
}
