import { decodeHTMLStrict } from "entities/decode";
import { replaceInSlices } from "./text-builder.ts";

/** A reference to a control character, or an emoji written as its two UTF-16 halves, as some publishers do. */
const ODD_REFERENCE =
  /&#(?:0{0,6}(?:[0-8]|1[124-9]|2\d|3[01])|x0{0,6}(?:[0-8bcef]|1[\da-f])|(5[56]\d{3}|xd[89ab]\w\w);&#(5[67]\d{3}|xd[c-f]\w\w));/gi;

/** Decodes XML's and HTML's character references. A bare `&` and an unknown entity stay as they are. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  const mended = text.includes("&#") ? text.replace(ODD_REFERENCE, mendReference) : text;
  return replaceInSlices(mended, "&", decodeHTMLStrict);
}

/** Makes text safe as HTML content or as a double-quoted attribute value. */
export function escapeHtml(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return replaceInSlices(
    text,
    "",
    (slice) => slice.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;").replace(/"/g, "&quot;"),
  );
}

/** Makes HTML's own text safe as content: its entities stay, and nothing in it can open a tag. */
export function escapeLess(html: string): string {
  return replaceInSlices(html, "", (slice) => slice.replaceAll("<", "&lt;"));
}

function mendReference(_reference: string, high?: string, low?: string): string {
  return high && low ? String.fromCharCode(codeOf(high), codeOf(low)).toWellFormed() : "";
}

function codeOf(digits: string): number {
  return Number(digits.replace(/x/i, "0x"));
}
