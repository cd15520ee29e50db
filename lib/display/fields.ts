// Which members of an item the widget asks for.
import { FIELDS } from "../feed/choose/choice.ts";
import type { Options } from "./options.ts";

const DATE_FIELDS = ["date_published", "date_modified", "_timed"];
const MEMBER_BY_NAME = new Map(
  Object.entries({
    tag: "tags",
    source: "_source",
    place: "_event",
    author: "authors",
    title: "title",
    date: "date_published",
  }),
);

/** The members that a layout shows. Without `layout`, the answer may call for a list, an agenda or a table. */
export function layoutFields(options: Options): string[] {
  const { layout, dates, show, hide = [] } = options;
  const isLine = layout === "compact" || layout === "ticker";
  const isFull = !isLine && layout !== "gallery" && layout !== "table";
  const has = (detail: string): boolean => isFull && !hide.includes(detail);
  // Every layout needs `summary` and `_image_alt`, which stand in for the title of a post that has none.
  const shown = ["url", "external_url", "title", "summary", "language", "_image_alt", "_warning", "_event"];
  if (dates !== "none" && layout !== "gallery" && layout !== "ticker") shown.push(...DATE_FIELDS);
  // It also says whether an event's time has a zone.
  else shown.push("_timed");
  if (!isLine) shown.push("image", "_sensitive");
  if (isFull) shown.push("_hidden_summary");
  if (has("audio")) shown.push("attachments");
  if (has("source")) shown.push("_source");
  if (!layout || layout === "table" || show && layout !== "ticker") shown.push("_fields");
  return [...shown, ...groupFields(options)];
}

/** The members that a template names, in a placeholder or as the value of an attribute. */
export function templateFields(markup: string, options: Options): string[] {
  const named: string[] = markup.match(/[{"] *\w+/g)?.map((name) => name.slice(1).trim()) ?? [];
  if (named.includes("date")) named.push(...DATE_FIELDS);
  // These two tell whether a date is a day or a time, and in which zone.
  if ([...DATE_FIELDS, "_event"].some((field) => named.includes(field))) named.push("_timed", "_event");
  named.push(...groupFields(options));
  return FIELDS.filter((field) => field === "id" || named.includes(field));
}

/** The members that tell an item's group. Any name may be a column's. */
function groupFields({ group }: Options): string[] {
  return group ? ["_fields", MEMBER_BY_NAME.get(group.toLowerCase()) ?? "id"] : [];
}
