// The mistakes in a source that its schema cannot see: keys that need each other, and the text of `map`.
import { pathsIn, PLACEHOLDER } from "../../util/placeholders.ts";
import { DECODERS, FORMATS, takesMap } from "../decoding/decoders.ts";
import { type SourceDefinition, sourceError } from "./definition.ts";

/** The widget's formats follow its language, which the service does not know. */
const WIDGET_FORMAT = /\|(?:number|currency|percent|date|time|datetime|relative)(?::|$)/;

/** Refuses a key that would do nothing, above all one that its owner may trust to hide something. */
export function checkDefinition(source: string, definition: SourceDefinition): void {
  const fail = (key: string, fault: string): never => {
    throw sourceError(source, key, fault);
  };
  const { format, map, items, pick, method, body } = definition;
  if (body !== undefined && method !== "POST") fail("body", 'needs "method": "POST"');
  const { hasRows } = DECODERS[format];
  if (map && !takesMap(format)) {
    const others = FORMATS.filter(takesMap);
    fail("map", `is for the formats ${others.slice(0, -1).join(", ")} and ${others.at(-1)}, not ${format}`);
  }
  if (items !== undefined && items !== "." && hasRows) {
    fail("items", `is not for ${format}, whose records are its rows`);
  }
  for (const key of ["items", "where", "title"] as const) {
    if (definition[key] !== undefined && !map && !hasRows) fail(key, 'does nothing without "map"');
  }
  if (!map) return;
  if (pick !== undefined) fail("pick", 'cannot go with "map": give the path to the records as "items"');
  for (const [name, text] of Object.entries(map)) checkPattern(text, (fault) => fail(`map.${name}`, fault));
  if (!Object.values(map).some((text) => pathsIn(text).length)) {
    fail("map", 'has no placeholder: put each path in braces, as in "title": "{name}"');
  }
}

function checkPattern(text: string, fail: (fault: string) => never): void {
  if (/[{}]/.test(text.replace(PLACEHOLDER, ""))) {
    fail("has a brace that is no part of a placeholder: write one like {author.name}, with no spaces around the path");
  }
  for (const path of pathsIn(text)) {
    if (WIDGET_FORMAT.test(path)) fail(`has a format in {${path}}: formats belong in the widget's template`);
    if (/\[\d+\]/.test(path)) fail(`has {${path}}: write an index after a dot, as in {assets.0.name}`);
  }
}
