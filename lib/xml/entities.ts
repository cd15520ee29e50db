import { decodeHTMLStrict } from "entities/decode";

/** A reference to a control character, or an emoji written as its two UTF-16 halves, as some publishers do. */
const ODD_REFERENCE =
  /&#(?:0{0,6}(?:[0-8]|1[124-9]|2\d|3[01])|x0{0,6}(?:[0-8bcef]|1[\da-f])|(5[56]\d{3}|xd[89ab]\w\w);&#(5[67]\d{3}|xd[c-f]\w\w));/gi;

/** Decodes XML's and HTML's character references. A bare `&` and an unknown entity stay as they are. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return decodeHTMLStrict(text.includes("&#") ? text.replace(ODD_REFERENCE, mendReference) : text);
}

/** Makes text safe as HTML content or as a double-quoted attribute value. */
export function escapeHtml(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function mendReference(_reference: string, high?: string, low?: string): string {
  return high && low ? String.fromCharCode(codeOf(high), codeOf(low)).toWellFormed() : "";
}

function codeOf(digits: string): number {
  return Number(digits.replace(/x/i, "0x"));
}
