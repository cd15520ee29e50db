import { asWritten, readEscapes, readFurther, replaceRanges } from "./reading.ts";

/** HTML's names for ASCII's punctuation. */
const NAMED_ENTITIES = new Map(
  String
    .raw`!excl "quot #num $dollar %percnt &amp 'apos (lpar )rpar *ast|midast +plus ,comma .period /sol :colon ;semi <lt
  =equals >gt ?quest @commat [lsqb|lbrack \bsol ]rsqb|rbrack ^Hat _lowbar|UnderBar {lcub|lbrace |vert|verbar }rcub|rbrace`
    .split(/\s+/).map((entry) => [entry[0], entry.slice(1)]),
).set("`", "grave");

const LETTER_IN_HEX = "3\\d|[46][1-9a-f]|[57][\\da]";
const LETTER_IN_DECIMAL = "4[89]|5[0-7]|6[5-9]|[78]\\d|9[07-9]|1[01]\\d|12[0-2]";
/** An escaped ASCII letter or digit, with its code in hexadecimal or in decimal. */
const ESCAPED_LETTER = new RegExp(
  String
    .raw`(?:%(?:25){0,3}|\\u00|\\x)(?:${LETTER_IN_HEX})|&(?:amp;){0,3}#(?:x0{0,4}(?:${LETTER_IN_HEX})|0{0,4}(?:${LETTER_IN_DECIMAL}));`,
  "gi",
);

/** A pattern for a character as itself, percent-encoded once or more, as an HTML reference, or behind a backslash. */
export function spellingsOf(character: string): string {
  // Other spellings of each letter would make a long key's pattern take seconds to compile.
  if (/[a-z\d]/i.test(character)) return character;
  const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");
  const units = character.split("").map((unit) => hex(unit.charCodeAt(0), 4));
  const code = character.codePointAt(0)!;
  const spellings = [
    [...new TextEncoder().encode(character)].map((byte) => `%(?:25){0,3}${hex(byte, 2)}`).join(""),
    `&(?:amp;){0,3}(?:#0{0,4}${code}|#x0{0,4}${hex(code, 1)}|${NAMED_ENTITIES.get(character) ?? "(?!)"});`,
    units.map((unit) => `\\\\u${unit}`).join(""),
    ...code < 0x100 ? [`\\\\x${hex(code, 2)}`] : [],
    `\\\\?${units.map((unit) => `\\u${unit}`).join("")}`,
    // Form encoding swaps these two.
    ...character === " " ? ["\\+"] : character === "+" ? [" "] : [],
  ];
  return `(?:${spellings.join("|")})`;
}

/** Replaces what a global `pattern` matches once the text's escaped letters and digits are read. The rest stays as it is. */
export function replaceBehindEscapes(text: string, pattern: RegExp, replacement: string): string {
  const reading = readFurther(asWritten(text), ESCAPED_LETTER, (escape) => readEscapes(escape).text);
  if (reading.text === text) return text;
  const matches = [...reading.text.matchAll(pattern)];
  return replaceRanges(
    text,
    matches.map(({ 0: { length }, index }) => reading.toWritten([index, index + length])),
    replacement,
  );
}
