import * as v from "valibot";
import { ConfigError } from "../../util/validate.ts";
import { FORMATS } from "../decoding/decoders.ts";
import type { SourceDefinition } from "../types.ts";

export type { ParamDefinition, SourceDefinition } from "../types.ts";

const AN_OBJECT = "must be an object";
const text = v.string("must be a string");
const seconds = v.pipe(
  v.number("must be a number of seconds"),
  v.minValue(0, "must not be negative"),
  v.maxValue(1e9, "is too long a time"),
);

function described<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.GenericSchema<v.InferInput<Schema>, v.InferOutput<Schema>> {
  return v.pipe(schema, v.description(description));
}

/**
 * A stricter `v.record`. valibot's own accepts an array, and silently drops the three keys below, which would lose a
 * condition of `where`.
 */
function objectOf<Value>(
  key: v.GenericSchema<string>,
  value: v.GenericSchema<Value>,
): v.GenericSchema<Record<string, Value>> {
  const record = v.record(key, value, AN_OBJECT);
  return v.lazy((input) => {
    const lost = ["__proto__", "constructor", "prototype"].find((name) => Object.hasOwn(Object(input), name));
    const fault = Array.isArray(input) ? AN_OBJECT : lost && `cannot have the key "${lost}"`;
    return fault ? v.custom<Record<string, Value>>(() => false, fault) : record;
  });
}

const A_WHERE_VALUE = "must be a string, a number, true, false or null, or a list of them";
const whereValue = v.union([v.string(), v.number(), v.boolean(), v.null()]);

const ParamSchema = v.strictObject({
  pattern: v.optional(described(text, "A regular expression that the whole value must match.")),
  default: v.optional(described(v.union([text, v.number()], "must be a string"), "The value where none is given.")),
}, AN_OBJECT);

const SourceSchema = v.strictObject({
  url: described(text, "The upstream's URL. {name} is a caller's parameter; ${NAME} is a secret from the environment."),
  format: described(
    v.picklist(FORMATS, `must be ${FORMATS.slice(0, -1).join(", ")} or ${FORMATS.at(-1)}`),
    "How to read it.",
  ),
  params: v.optional(described(v.record(text, ParamSchema, AN_OBJECT), "Rules for the parameters in url and body.")),
  headers: v.optional(described(
    v.record(v.pipe(text, v.regex(/^[\w!#$%&'*+.^`|~-]+$/, "is not a header name")), text, AN_OBJECT),
    "Request headers, which may hold secrets.",
  )),
  arrays: v.optional(
    described(v.array(text, "must be a list of names"), "For xml: names that always become an array."),
  ),
  pick: v.optional(described(
    v.pipe(text, v.regex(/^[^.]+(\.[^.]+)*$/, "must be a dotted path, such as data.items")),
    "A dotted path to the part of the result to serve.",
  )),
  ttl: v.optional(described(seconds, "Seconds that a copy is fresh.")),
  minInterval: v.optional(described(seconds, "The least number of seconds between one instance's calls.")),
  items: v.optional(described(
    v.pipe(text, v.regex(/^(\.|[^.{}[\]]+(\.[^.{}[\]]+)*)$/, "must be a dotted path, such as data.items")),
    "With map: the dotted path to the records. The default is the answer itself.",
  )),
  where: v.optional(described(
    objectOf(
      v.pipe(text, v.regex(/^[^{}]+$/, "must be a path, without braces")),
      v.union([whereValue, v.pipe(v.array(whereValue), v.minLength(1, "must not be an empty list"))], A_WHERE_VALUE),
    ),
    "Keeps the records whose value at each path equals the given one, or is among a given list.",
  )),
  map: v.optional(described(
    objectOf(text, v.string("must be a string, such as {name}")),
    "For each member of an item, text with {path} placeholders: id, title, url, summary, content_html, image, " +
      "date_published, date_modified, tags, author, start, end, location. Any other name goes into _fields.",
  )),
  title: v.optional(described(text, "The title of the feed that map or csv gives; by default the source's name.")),
  method: v.optional(described(v.picklist(["GET", "POST"], "must be GET or POST"), "The request's method.")),
  body: v.optional(described(
    v.unknown(),
    "A JSON value to send by POST. Its strings may hold ${SECRET}, and {name} for a name in params.",
  )),
}, AN_OBJECT);

const WidgetSchema = v.strictObject({
  attributes: described(v.record(text, text, AN_OBJECT), "The attributes of <feed-pad>."),
  template: v.optional(described(text, "The markup for each item, with no scripts, handlers or frames.")),
}, AN_OBJECT);

/** The config file. The JSON Schema for editors is made from this. */
export const ConfigSchema: v.GenericSchema<unknown, { sources?: Record<string, SourceDefinition> }> = v.strictObject({
  $schema: v.optional(text),
  sources: v.optional(described(
    v.record(
      v.pipe(text, v.regex(/^\w[\w.-]*$/, "must be named with letters, digits, _, . and -")),
      SourceSchema,
      AN_OBJECT,
    ),
    "Web APIs by name. Each is served at /sources/NAME.",
  )),
  widgets: v.optional(
    described(v.record(text, WidgetSchema, AN_OBJECT), "Widgets by name. Each is served at /w/NAME.js."),
  ),
}, AN_OBJECT);

/** The error for a fault at a key of a source. */
export function sourceError(source: string, key: string, fault: string): ConfigError {
  return new ConfigError(`${placeInConfig(["sources", source, key])} ${fault}.`);
}

/** Describes a path into the config, for an error message. */
export function placeInConfig([top, source, ...keys]: string[]): string {
  if (source === undefined) return top === undefined ? "The config" : `In the config, ${JSON.stringify(top)}`;
  return `${top === "widgets" ? "Widget" : "Source"} ${JSON.stringify(source)}${
    keys.length ? `: ${JSON.stringify(keys.join("."))}` : ""
  }`;
}
