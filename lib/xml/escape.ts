import { replaceInSlices } from "./text-builder.ts";

/** Makes text safe as HTML content or as a double-quoted attribute value. */
export function escapeHtml(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return replaceInSlices(
    text,
    (slice) => slice.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;").replace(/"/g, "&quot;"),
  );
}

/** Makes HTML's own text safe as content: its entities stay, and nothing in it can open a tag. */
export function escapeLess(html: string): string {
  return replaceInSlices(html, (slice) => slice.replaceAll("<", "&lt;"));
}
