import type { GetOption } from "../options/read.ts";
import { CHOICE_OPTIONS } from "../options/table.ts";
import type { Options } from "./options.ts";

/** What the attributes ask of `/feed`, or of their source. `/embed` reads its parameters by the same rules. */
export function queryOf(get: GetOption, { layout, limit, more, search }: Options): URLSearchParams {
  const urls = get("url")?.match(/\S+/g) ?? [];
  const query = new URLSearchParams(get("source") ? get("params") ?? "" : urls.map((url) => ["url", url]));
  // A source may have parameters of its own with the names of our attributes, so `params` wins.
  const offer = (name: string, value: string): unknown => query.has(name) || query.set(name, value);
  if (limit !== undefined) offer("limit", `${limit}`);
  for (const [name, { kind }] of Object.entries(CHOICE_OPTIONS)) {
    const given = get(name);
    const value = kind === "flag" && given === "" ? "1" : given;
    if (value && !(name === "fields" && isShown(value))) offer(name, value);
  }
  // With `offset`, the answer has `_total`, which tells whether there are more items, and how many there are.
  if (more || search) offer("offset", "0");
  // A gallery asks only for items with a picture, unless `pictures` is set. `has` applies first, and would drop the
  // items whose pictures are to be looked up.
  if (layout === "gallery" && !query.has("pictures")) offer("has", "image");
  return query;
}

/** Whether `fields` asks for just what the layout or the template shows. */
export function isShown(fields: ReturnType<GetOption>): boolean {
  return fields?.trim().toLowerCase() === "shown";
}
