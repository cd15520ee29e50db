// The part of deno-dom that the tests use, over linkedom.
export { DOMParser } from "linkedom";
