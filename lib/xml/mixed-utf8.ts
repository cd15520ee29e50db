// Decodes text that is partly UTF-8 and partly windows-1252. Such text comes from sites whose database has changed its
// charset.
import { decode } from "./decode.ts";

const REPLACEMENT = "\ufffd";
/** `’`, `”`, `…`, `™`, a no-break space, `®` and `»`: after `é` they look like the second byte of a character. */
const CLOSING_PUNCTUATION = [0x92, 0x94, 0x85, 0x99, 0xa0, 0xae, 0xbb];
/** Bytes that windows-1252 leaves undefined. */
const UNDEFINED = [0x81, 0x8d, 0x8f, 0x90, 0x9d];

/**
 * Reads each valid sequence as UTF-8, and every other byte as windows-1252. A character that was cut short becomes one
 * U+FFFD. Unless the text `isMostlyUtf8`, only Western letters and punctuation count as valid, since pairs such as the
 * `ß“` of `„groß“` are valid by chance.
 */
export function decodeMixedUtf8(bytes: Uint8Array, isMostlyUtf8: boolean): string {
  const leadsInUse = new Set<number>();
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] > 0x7f && validLength(bytes, at) === fullLength(bytes[at])) leadsInUse.add(bytes[at]);
  }
  const encoder = new TextEncoder();
  const replacement = encoder.encode(REPLACEMENT);
  const western = [...decode(Uint8Array.from({ length: 0x80 }, (_, i) => 0x80 + i), "windows-1252")]
    .map((character) => encoder.encode(character));
  const utf8 = new Uint8Array(bytes.reduce((size, byte) => size + (byte > 0x7f ? 3 : 1), 0));
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at];
    const length = validLength(bytes, at);
    const mayBeUtf8 = isMostlyUtf8 || lead <= 0xc3 || (lead === 0xe2 && bytes[at + 1] <= 0x84);
    if (lead < 0x80 || (mayBeUtf8 && length === fullLength(lead))) {
      for (const end = at + length; at < end;) utf8[size++] = bytes[at++];
      continue;
    }
    const isLost = (isMostlyUtf8 || (mayBeUtf8 && length > 1)) && isBroken(bytes, at, length, leadsInUse);
    for (const byte of isLost ? replacement : western[lead - 0x80]) utf8[size++] = byte;
    at += isLost ? length : 1;
  }
  return new TextDecoder().decode(utf8.subarray(0, size));
}

/** How many bytes the character that starts with `lead` has; 0 if it starts none. */
function fullLength(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
}

/** How many bytes from `at` on could be the start of one character, and at least 1. */
function validLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const full = fullLength(lead);
  // The limits on the second byte rule out overlong forms, surrogates and what is past Unicode.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (full < 2 || !(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 1;
  let length = 2;
  while (length < full && (bytes[at + length] & 0xc0) === 0x80) length++;
  return length;
}

/** Whether invalid bytes are noise or a truncated UTF-8 character. If not, they are read as windows-1252. */
function isBroken(bytes: Uint8Array, at: number, length: number, leadsInUse: Set<number>): boolean {
  const lead = bytes[at];
  const [followsLetter, precedesLetter] = [isLetter(bytes[at - 1]), isLetter(bytes[at + length])];
  if (fullLength(lead) === 0) return UNDEFINED.includes(lead) || (lead >= 0xfe && !followsLetter && !precedesLetter);
  if (length > 1) return !followsLetter || leadsInUse.has(lead) || !CLOSING_PUNCTUATION.includes(bytes[at + 1]);
  if (precedesLetter) return false;
  // In UTF-8, these bytes start the accented letters and the punctuation. In windows-1252 they are letters such as `Â`,
  // `Ã` and `â`, with which hardly any word ends.
  if (lead <= 0xc3 || lead === 0xe2 || (lead <= 0xc5 && bytes[at - 1] >= 0x61)) return true;
  return !followsLetter && leadsInUse.has(lead) || (bytes[at - 1] & 0xc0) === 0x80 && lead >= 0xe3 && lead <= 0xed;
}

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}
