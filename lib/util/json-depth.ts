import { checkDepth } from "./limits.ts";

/** Refuses JSON text that nests too deeply, before a parser spends memory or stack on it. */
export function checkJsonDepth(json: string): void {
  let depth = 0;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === 0x22) at = findStringEnd(json, at);
    else if (code === 0x5b || code === 0x7b) checkDepth(++depth);
    else if ((code === 0x5d || code === 0x7d) && depth > 0) depth--;
  }
}

/** The position of the quote that ends the string starting at `start`, or the text's length. */
export function findStringEnd(json: string, start: number): number {
  for (let at = json.indexOf('"', start + 1); at >= 0; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json.charCodeAt(at - backslashes - 1) === 0x5c) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return json.length;
}
