import { FeedpadError } from "../util/errors.ts";
import { checkDepth } from "../util/limits.ts";
import { cleanText, decodeText } from "./charset.ts";
import { decodeEntities } from "./entities.ts";
import { Scanner } from "./scanner.ts";
import { trim } from "./trim.ts";

/** An element or attribute as JSON: its text, its members, or a list where the name repeats. */
export type XmlValue = string | XmlObject | XmlValue[];

/** An element's attributes and children by name, with its own text under `content`. */
export interface XmlObject {
  /** An attribute or child element. */
  [name: string]: XmlValue;
}

/** Options of {@linkcode xmlToJson}. */
export interface XmlToJsonOptions {
  /** Names that always become an array, even with one element. */
  arrays?: readonly string[];
  /** The `Content-Type` header that the bytes came with, for its charset. */
  contentType?: string;
}

interface OpenElement {
  name: string;
  members: XmlObject | undefined;
  text: string;
}

/**
 * Turns XML into JSON as Yahoo's web services did. The root's name is the one key, attributes and children merge,
 * repeated names become arrays, and values stay strings.
 *
 * @throws {FeedpadError} `bad_upstream_data` if tags do not match up, `too_large` past 256 levels of nesting.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { xmlToJson } from "@feedpad/feedpad/xml";
 *
 * const json = xmlToJson('<Set><Result precision="city"><Zip/></Result></Set>', { arrays: ["Result"] });
 * assertEquals(json, { Set: { Result: [{ precision: "city", Zip: "" }] } });
 * ```
 */
export function xmlToJson(input: Uint8Array | string, options: XmlToJsonOptions = {}): XmlObject {
  const scanner = new Scanner(cleanText(decodeText(input, options.contentType)), true);
  const arrays = new Set(options.arrays);
  const open: OpenElement[] = [];
  const document: OpenElement = { name: "", members: undefined, text: "" };
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    if (token === "text" || token === "cdata") {
      if (open.length) open[open.length - 1].text += token === "text" ? decodeEntities(scanner.text) : scanner.text;
      continue;
    }
    if (document.members) throw malformed(scanner, `<${scanner.name}> follows the root element`);
    if (token === "open") {
      checkDepth(open.push(openElement(scanner, arrays)));
      if (!scanner.selfClosing) continue;
    }
    const element = open.pop();
    if (element?.name !== scanner.name) {
      throw malformed(scanner, `</${scanner.name}> does not close ${element ? `<${element.name}>` : "any element"}`);
    }
    add(open[open.length - 1] ?? document, element.name, valueOf(element), arrays.has(element.name));
  }
  if (document.members) return document.members;
  throw malformed(scanner, open.length ? `<${open[open.length - 1].name}> is never closed` : "there is no element");
}

function openElement(scanner: Scanner, arrays: Set<string>): OpenElement {
  const element: OpenElement = { name: scanner.name, members: undefined, text: "" };
  for (let i = 0; i < scanner.attributeCount; i++) {
    const name = scanner.attributeName(i);
    if (name !== "xmlns" && !name.startsWith("xmlns:")) add(element, name, scanner.attributeValue(i), arrays.has(name));
  }
  return element;
}

function valueOf(element: OpenElement): XmlValue {
  // White space around text is indentation: a pretty-printed document gives what a compact one does.
  const text = trim(element.text);
  if (!element.members) return text;
  if (text) add(element, "content", text, false);
  return element.members;
}

function add(element: OpenElement, name: string, value: XmlValue, alwaysArray: boolean): void {
  const members = element.members ??= {};
  const earlier = Object.hasOwn(members, name) ? members[name] : undefined;
  if (Array.isArray(earlier)) return void earlier.push(value);
  const member = earlier !== undefined ? [earlier, value] : alwaysArray ? [value] : value;
  if (name !== "__proto__") members[name] = member;
  else Object.defineProperty(members, name, { value: member, enumerable: true, writable: true, configurable: true });
}

function malformed(scanner: Scanner, fault: string): FeedpadError {
  let line = 1;
  for (let at = 0; at < scanner.start; at++) if (scanner.source[at] === "\n") line++;
  return new FeedpadError(
    "bad_upstream_data",
    `The data is not well-formed XML: ${fault.slice(0, 200)} (line ${line}).`,
  );
}
