import { codeAt, cut } from "./characters.ts";

/** Trims ASCII white space only: a no-break space is text that its author chose. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && codeAt(text, start) <= 0x20) start++;
  while (end > start && codeAt(text, end - 1) <= 0x20) end--;
  return cut(text, start, end);
}
