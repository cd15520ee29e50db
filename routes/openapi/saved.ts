// The routes of saved widgets: those that pages use, and the owner's.
import { SAVED_ATTRIBUTES, WIDGET_NAME } from "../../lib/saved/widget.ts";
import { EMBED_OPTIONS } from "../../lib/options/table.ts";
import { XML_FEEDS } from "../feed-xml.ts";
import { operation, route } from "./operation.ts";
import { count, param } from "./parameters.ts";
import { type Part, ref, text } from "./schemas.ts";

const NAME = { name: "name", in: "path", required: true, schema: { ...text, pattern: WIDGET_NAME.source } };
const OFFSET = param("offset", "How many of the widget's items to pass over.", count);
const FINDING = [
  param("q", "Words to search for, if the widget has search."),
  param("where", "Values to keep, as a query string, for the names in the widget's filters."),
  param("sort_by", "A column to sort by, if the widget is sortable."),
  param("item", "The id of the one item to give."),
];
const PAGING = [
  NAME,
  ...FINDING,
  OFFSET,
  param("limit", "The most items to give. It can pass the widget's own limit only if the widget has more.", count),
  param("fields", "Some of the members that the widget gives, with commas between them, or all."),
];
const THEME = param("theme", "The page's colours.", { enum: EMBED_OPTIONS.theme.values });

const byName = (value: Part): Part => ({ type: "object", additionalProperties: value });
const object = (properties: Record<string, Part>): Part => (
  { type: "object", required: Object.keys(properties), properties }
);
const NAMES = { type: "array", items: text };
const time = { type: ["string", "null"], description: "ISO 8601, in UTC." };

const WIDGET = {
  type: "object",
  required: ["attributes"],
  properties: { attributes: { ...byName(text), propertyNames: { enum: SAVED_ATTRIBUTES } }, template: text },
  additionalProperties: false,
};
const STATUS_ROW = object({
  url: text,
  last_success: time,
  last_error: { oneOf: [{ type: "null" }, object({ code: text, message: text, since: time })] },
  newest_item: time,
  warning: { type: ["string", "null"] },
});

function answer(description: string, schema: Part, type = "application/json"): Part {
  return { description, content: { [type]: { schema } } };
}

function owners(summary: string, parameters: Part[], responses: Record<number, Part>): Part {
  const errors = { default: answer("An error: 401 without the key, and 412 for a conflict.", ref("Error")) };
  return { summary, parameters, security: [{ ownerKey: [] }], responses: { ...responses, ...errors } };
}

const header = (name: string, description: string): Part => ({ name, in: "header", description, schema: text });
const IF_MATCH = header("If-Match", "The ETag that the widget must still have.");
const SAVED = { ...answer("The widget.", WIDGET), headers: { ETag: { schema: text } } };

export const SECURITY_SCHEMES: Part = { ownerKey: { type: "http", scheme: "bearer" } };

export const SAVED_PATHS: Record<string, Part> = {
  "/w/{name}.js": operation(
    "A saved widget as one script: its settings, its first entries and the code that draws them",
    [NAME, param("callback", "A function to call with the settings and entries, in place of the code.")],
    answer("The script. For an unknown name it only writes to the console.", text, "text/javascript"),
    null,
  ),
  "/w/{name}": operation(
    "A saved widget as a page, for a frame",
    [NAME, ...FINDING, OFFSET, THEME],
    answer("The page.", text, "text/html"),
    text,
    "text/html",
  ),
  "/w/{name}.json": route("A saved widget's items as JSON Feed 1.1, or the answer of its API", PAGING, {
    anyOf: [ref("Feed"), {}],
  }),
  ...Object.fromEntries(XML_FEEDS.map(({ path, type }) => [
    path.replace("/feed", "/w/{name}"),
    operation("A saved widget's items, as XML", PAGING.slice(0, 3), answer("The document.", text, type), ref("Error")),
  ])),
  "/w/{name}/health": operation(
    "Refreshes what is due, and gives 503 once one of the widget's addresses has failed for a day",
    [NAME],
    answer("No address has.", object({ status: { const: "ok" } })),
    ref("Error"),
  ),
  "/owner/widgets": {
    get: owners("Every saved widget", [], { 200: answer("The backup.", object({ widgets: byName(WIDGET) })) }),
  },
  "/owner/widgets/{name}": {
    get: owners("Reads a widget", [NAME], { 200: SAVED }),
    put: {
      ...owners("Saves a widget", [NAME, IF_MATCH, header("If-None-Match", "With *, the name must be free.")], {
        200: SAVED,
        201: SAVED,
      }),
      requestBody: { ...answer("The widget.", WIDGET), required: true },
    },
    delete: owners("Deletes a widget", [NAME, IF_MATCH], { 204: { description: "It is deleted." } }),
  },
  "/owner/status": {
    get: owners("How each address of each widget is doing", [], {
      200: answer(
        "A row for each address, and the names of the widgets that are in the config or are damaged.",
        object({ widgets: byName({ type: "array", items: STATUS_ROW }), read_only: NAMES, damaged: NAMES }),
      ),
    }),
  },
};
