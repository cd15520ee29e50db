// V8 has a dozen inner forms of string: one or two bytes wide, sliced, joined and so on. Code that has met more than
// four of them looks `text.charCodeAt` up anew at every call. Calling the method directly needs no look-up.
const { charCodeAt, indexOf, slice } = String.prototype;

/** `text.charCodeAt(at)`, for hot loops. */
export function codeAt(text: string, at: number): number {
  return charCodeAt.call(text, at);
}

/** `text.indexOf(mark, from)`, for hot loops. */
export function find(text: string, mark: string, from: number): number {
  return indexOf.call(text, mark, from);
}

/** `text.slice(start, end)`, for hot loops. */
export function cut(text: string, start: number, end: number): string {
  return slice.call(text, start, end);
}

/**
 * `text.toLowerCase()`, for text that is mostly in lower case already. One curly quote makes a document and all its
 * slices two bytes wide, and V8 hands those to ICU, which takes several times as long as this test.
 */
export function lowerCase(text: string): string {
  return /[A-Z\x80-\uffff]/.test(text) ? text.toLowerCase() : text;
}
