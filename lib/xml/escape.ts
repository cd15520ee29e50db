import { replaceInSlices } from "./text-builder.ts";

/** Makes text safe as HTML content or as a double-quoted attribute value. */
export function escapeHtml(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return replaceInSlices(
    text,
    (slice) => slice.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;").replace(/"/g, "&quot;"),
  );
}

/** Escapes only `<`, for text that is HTML already. Its entities stay as they are, and it cannot open a tag. */
export function escapeLess(html: string): string {
  return replaceInSlices(html, (slice) => slice.replaceAll("<", "&lt;"));
}
