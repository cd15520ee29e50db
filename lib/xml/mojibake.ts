// Mojibake is UTF-8 that was read as windows-1252 and then saved, so that `é` stands as `Ã©`.
import { decode } from "./decode.ts";

/** The characters that the bytes from 0x80 to 0xff are in windows-1252. */
const WESTERN = decode(Uint8Array.from({ length: 0x80 }, (_, i) => 0x80 + i), "windows-1252");
/** Matches a UTF-8 continuation byte that was read as windows-1252. */
const NEXT = `[${WESTERN.slice(0, 0x40)}]`;
const CHARACTER = `(?:[Â-ß]${NEXT}|[à-ï]${NEXT}{2}|[ð-ô]${NEXT}{3})`;
/** The lowest code point that UTF-8 writes with each number of bytes. */
const LOWEST_CODES = [0, 0, 0x80, 0x800, 0x10000];
const MAY_BE_MISREAD = new RegExp(`[Â-ô]${NEXT}`);
/**
 * Matches one misread character. It excepts `ß`, and `é` before a no-break space and `»`, which German and French put
 * before a closing quote even in a text whose other parts were misread.
 */
const MISREAD = new RegExp(`(?!ß|é\u00a0»)${CHARACTER}`, "g");
/**
 * Matches sequences that occur only in misread text. Correct text can resemble one misread character by chance, as
 * `„groß“` and `“IRMÃ”` do, so a text is mended only if it has one of these.
 */
const SURELY_MISREAD = new RegExp(
  [
    `â[€‚„]${NEXT}`,
    `ðŸ${NEXT}{2}`,
    "Â[\u00a0-¿]",
    "Ã[¡-ª¬¯-º¼-¿]",
    `[a-z][Â-Å]${NEXT}`,
    `[Â-Å](?![’–—\u00a0])${NEXT}[a-z]`,
    `(?<![A-Z])${CHARACTER}{2}`,
  ].join("|"),
);

/** Text with the characters that its publisher meant, where it was plainly misread once or twice. */
export function mendMojibake(text: string): string {
  return MAY_BE_MISREAD.test(text) ? mendOnce(mendOnce(text)) : text;
}

function mendOnce(text: string): string {
  if (!SURELY_MISREAD.test(text)) return text;
  return text.replace(MISREAD, (misread) => {
    // The lead byte carries fewer bits the longer the sequence is. Each continuation byte carries six.
    let code = misread.charCodeAt(0) & 0x7f >> misread.length;
    for (let i = 1; i < misread.length; i++) code = code << 6 | WESTERN.indexOf(misread[i]);
    const isValid = code >= LOWEST_CODES[misread.length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isValid ? String.fromCodePoint(code) : misread;
  });
}
