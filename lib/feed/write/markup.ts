// Elements as strings. There is no CDATA, which an HTML parser ends at the first `>`, reading the rest as markup.
import { replaceInSlices } from "../../xml/text-builder.ts";

/** Attribute values by name. Undefined ones are left out. */
export type XmlAttributes = Record<string, string | number | undefined>;

/** Written elements, in lists of any depth. Undefined ones are left out. */
export type Children = string | undefined | Children[];

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** XML cannot hold these characters even as references, and a single one makes the whole document unreadable. */
// deno-lint-ignore no-control-regex
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const SPECIAL_IN_TEXT = /[&<>\r]/g;
/** A parser turns raw white space in an attribute into spaces. */
const SPECIAL_IN_ATTRIBUTE = /[&<>"\t\n\r]/g;
const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** An element that holds text, or nothing if there is no text. */
export function textElement(
  name: string,
  text: string | undefined,
  attributes: XmlAttributes = {},
): string | undefined {
  return text === undefined ? undefined : `<${startOf(name, attributes)}>${escape(text, SPECIAL_IN_TEXT)}</${name}>`;
}

/** An element that holds only attributes. */
export function emptyElement(name: string, attributes: XmlAttributes): string {
  return `<${startOf(name, attributes)}/>`;
}

/** An element that holds others, each on its own line. */
export function parentElement(name: string, attributes: XmlAttributes, children: Children[]): string {
  return [`<${startOf(name, attributes)}>`, ...flatten(children), `</${name}>`].join("\n");
}

function flatten(children: Children): string[] {
  return Array.isArray(children) ? children.flatMap(flatten) : children ? [children] : [];
}

function startOf(name: string, attributes: XmlAttributes): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) start += ` ${key}="${escape(String(value), SPECIAL_IN_ATTRIBUTE)}"`;
  }
  return start;
}

function escape(text: string, special: RegExp): string {
  return replaceInSlices(
    text.toWellFormed(),
    (slice) => slice.replace(FORBIDDEN, "").replace(special, (character) => REFERENCES[character]),
  );
}
