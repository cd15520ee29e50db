import { replaceCodePoint } from "entities/decode";
import { guessCharset } from "./charset-guess.ts";
import { decode, supportedCharset } from "./decode.ts";
import { withWholeCharacters } from "./folded-bytes.ts";
import { decodeMixedUtf8 } from "./mixed-utf8.ts";

const DECLARED_CHARSET = /<\?\w*xml\s[^>]*?encoding\s*=\s*["']?\s*([\w.:-]+)|<meta\s[^>]*?charset\s*=\s*["']?([\w-]+)/i;
const HEADER_CHARSET = /charset\s*=\s*["']?([\w.:-]+)/i;
const MULTI_BYTE = /^(gb|big5|euc|shift_jis)/;
// deno-lint-ignore no-control-regex
const CONTROLS = /[\x00-\x08\x0b-\x1f\x80-\x9f]/;
// deno-lint-ignore no-control-regex
const C0_CONTROLS = /\x1b\[[\d;]{0,20}m|[\x00-\x08\x0e-\x1f]/g;
/** How many characters are searched for a charset declaration. A server's warnings may come before it. */
const DECLARATION_WINDOW = 4096;

/** Tells the charset of `input` from its marks, labels and bytes, and gives its text without a byte-order mark. */
export function decodeText(input: Uint8Array | string, contentType = ""): string {
  if (typeof input === "string") return input.replace(/^\ufeff+/, "");
  if (!(input instanceof Uint8Array)) throw new TypeError("Expected a Uint8Array or a string as the document");
  const isCalendar = decode(input.subarray(0, 256), "utf-8").includes("BEGIN:VCALENDAR");
  const utf8 = isCalendar ? readAsUtf8(input) : undefined;
  const bytes = utf8 && !utf8.valid ? withWholeCharacters(input) : input;
  const text = decodeMarked(bytes) ?? decodeLabelled(bytes, contentType, utf8?.valid ? utf8 : readAsUtf8(bytes));
  return text.replace(/^\ufeff+/, "");
}

/** Line ends become `\n`, control characters and terminal colours go, and C1 controls are read as windows-1252. */
export function cleanText(text: string): string {
  if (!CONTROLS.test(text)) return text;
  const lines = text.replace(/\r\n?/g, "\n");
  if (!CONTROLS.test(lines)) return lines;
  return lines.replace(/[\v\f]/g, "\n").replace(C0_CONTROLS, "")
    .replace(/[\x80-\x9f]/g, (control) => String.fromCodePoint(replaceCodePoint(control.charCodeAt(0))));
}

/**
 * Decodes a Unicode encoding that the first bytes reveal, by a byte-order mark or by the zeros around an ASCII
 * character. It gives `undefined` for any other bytes.
 */
function decodeMarked(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) {
    const { valid, text } = readAsUtf8(bytes);
    return valid ? text : decodeMixedUtf8(bytes, true);
  }
  if (a === 0 && b === 0 && d && (c === 0 || c === 0xfe)) return decodeUtf32(bytes, false);
  if (a && c === 0 && d === 0 && (b === 0 || b === 0xfe)) return decodeUtf32(bytes, true);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0)) return decode(bytes, "utf-16be");
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && d === 0)) return decode(bytes, "utf-16le");
}

function decodeLabelled(bytes: Uint8Array, contentType: string, utf8: Utf8Reading): string {
  const declared = DECLARED_CHARSET.exec(utf8.text.slice(0, DECLARATION_WINDOW));
  const labels = [HEADER_CHARSET.exec(contentType)?.[1], declared?.[1] ?? declared?.[2]];
  for (const charset of labels.map(toCharset)) {
    const text = charset && decodeUnlessDisproved(bytes, charset, utf8);
    if (text) return text;
  }
  if (utf8.valid) return utf8.text;
  // A few East Asian characters can look like UTF-8 with faults, so the guess is asked unless the faults are rare.
  const guess = utf8.certain ? undefined : guessCharset(bytes);
  const guessed = guess && decode(bytes, guess);
  if (guessed && (!utf8.plausible || (MULTI_BYTE.test(guess) && !guessed.includes("\ufffd")))) return guessed;
  return decodeMixedUtf8(bytes, utf8.plausible);
}

/**
 * The charset that a label names. Labels for ASCII, UTF-16 and UTF-32 are ignored, since text in those is recognised by
 * its bytes anyway.
 */
function toCharset(label: string | undefined): string | undefined {
  if (label === "utf-8" || label === "UTF-8") return "utf-8";
  if (!label || /ascii|^utf-?(16|32)|^ucs|^unicode$/i.test(label)) return;
  const standard = label.replace(/^(cp|win|windows)[-_]?(?=125\d|874)/i, "windows-").replace(/^latin[-_]/i, "latin")
    .replace(/^iso[-_]?8859[-_]?/i, "iso-8859-").replace(/^cp932$/i, "shift_jis").replace(/^cp936$/i, "gbk")
    .replace(/^cp949$/i, "euc-kr").replace(/^cp950$/i, "big5").replace(/^mac-?roman$/i, "macintosh");
  return supportedCharset(standard);
}

function decodeUnlessDisproved(bytes: Uint8Array, charset: string, utf8: Utf8Reading): string | undefined {
  if (charset === "utf-8") return utf8.valid ? utf8.text : utf8.plausible ? decodeMixedUtf8(bytes, true) : undefined;
  const isAscii = utf8.valid && utf8.text.length === bytes.length;
  if (isAscii) return charset === "iso-2022-jp" ? decode(bytes, charset) : utf8.text;
  if (!MULTI_BYTE.test(charset)) return utf8.plausible ? undefined : decode(bytes, charset);
  // A few East Asian characters can be valid UTF-8 by chance; a sentence of them cannot.
  if (utf8.valid && countNonAscii(utf8.text).good >= 4) return undefined;
  const text = decode(bytes, charset);
  const { good, bad } = countNonAscii(text);
  return bad === 0 || (!utf8.plausible && bad * 10 <= good) ? text : undefined;
}

interface Utf8Reading {
  text: string;
  valid: boolean;
  /** Whether at least half of the non-ASCII sequences are valid UTF-8. */
  plausible: boolean;
  /** Whether so many of them are valid that text in another charset could not look like this by chance. */
  certain: boolean;
}

function readAsUtf8(bytes: Uint8Array): Utf8Reading {
  const text = decode(bytes, "utf-8");
  // The forgiving decoder is the faster one, so the strict one is asked only where there may be a fault.
  if (!text.includes("\ufffd") || isValidUtf8(bytes)) return { text, valid: true, plausible: true, certain: true };
  const { good, bad } = countNonAscii(text);
  return { text, valid: false, plausible: good >= bad, certain: good >= 4 * bad };
}

function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Counts the characters beyond ASCII that were decoded, and the byte sequences that were not. */
function countNonAscii(decoded: string): { good: number; bad: number } {
  let good = 0;
  let bad = 0;
  for (let i = 0; i < decoded.length; i++) {
    const code = decoded.charCodeAt(i);
    if (code === 0xfffd) bad++;
    else if (code > 0x7f) good++;
  }
  return { good, bad };
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const code = view.getUint32(i * 4, littleEndian);
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join("");
}
