import { decodeHTMLStrict, replaceCodePoint } from "entities/decode";

const REFERENCE = /&(?:#(\d{1,8})|#[xX]([\da-fA-F]{1,8})|[a-zA-Z][a-zA-Z\d]{1,31});/y;
const LONE_SURROGATE = /[\ud800-\udfff]/gu;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Decodes XML's and HTML's character references. A bare `&` and an unknown entity stay as they are. */
export function decodeEntities(text: string): string {
  let at = text.indexOf("&");
  if (at < 0) return text;
  let decoded = "";
  let copied = 0;
  let hasSurrogates = false;
  for (; at >= 0; at = text.indexOf("&", at)) {
    const start = at;
    const first = text.charCodeAt(at + 1);
    let character: string;
    // Escaped HTML is mostly these four, so they skip the general pattern.
    if ((first === 0x6c || first === 0x67) && text.charCodeAt(at + 2) === 0x74 && text.charCodeAt(at + 3) === 0x3b) {
      character = first === 0x6c ? "<" : ">";
      at += 4;
    } else if (first === 0x61 && text.startsWith("mp;", at + 2)) {
      character = "&";
      at += 5;
    } else if (first === 0x71 && text.startsWith("uot;", at + 2)) {
      character = '"';
      at += 6;
    } else {
      REFERENCE.lastIndex = at++;
      const match = REFERENCE.exec(text);
      if (!match) continue;
      const code = match[1] ? Number(match[1]) : match[2] ? parseInt(match[2], 16) : -1;
      hasSurrogates ||= isSurrogate(code);
      character = code < 0 ? decodeHTMLStrict(match[0]) : fromCode(code);
      at = REFERENCE.lastIndex;
    }
    decoded += text.slice(copied, start) + character;
    copied = at;
  }
  decoded += text.slice(copied);
  return hasSurrogates ? decoded.replace(LONE_SURROGATE, "\ufffd") : decoded;
}

/** Makes text safe as HTML content or as a double-quoted attribute value. */
export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ESCAPES[character]) : text;
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

function fromCode(code: number): string {
  if (code < 0x20 && code !== 9 && code !== 10 && code !== 13) return "";
  // Some publishers write an emoji as its two UTF-16 halves, which join up again here.
  return String.fromCodePoint(isSurrogate(code) ? code : replaceCodePoint(code));
}
