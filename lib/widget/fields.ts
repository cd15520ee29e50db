// Which members of an item the widget asks for.
import { FIELDS } from "../feed/choose/choice.ts";
import type { Options } from "./options.ts";

const DATE_FIELDS = ["date_published", "date_modified"];

/** The members that a layout shows. */
export function layoutFields({ layout, dates }: Options): string[] {
  const shown = ["url", "external_url", "title", "language"];
  if (layout === "gallery") return [...shown, "image"];
  if (dates !== "none") shown.push(...DATE_FIELDS);
  return layout === "compact" ? shown : [...shown, "summary", "image", "attachments", "_source"];
}

/** The members that a template names, in a placeholder or as the value of an attribute. */
export function templateFields(markup: string): string[] {
  const named: string[] = markup.match(/[{"] *\w+/g)?.map((name) => name.slice(1).trim()) ?? [];
  if (named.includes("date")) named.push(...DATE_FIELDS);
  return FIELDS.filter((field) => field === "id" || named.includes(field));
}
