import type { Choice } from "./choice.ts";
import type { ChoiceParam } from "./read-choice.ts";

/** Parameters that choose the same items. */
export function spellChoice(choice: Choice): [name: string, value: string][] {
  const values: Record<ChoiceParam, string | string[] | number | undefined> = {
    include: choice.include,
    exclude: choice.exclude,
    tag: choice.tags,
    since: choice.since,
    has: choice.has,
    unique: choice.unique && 1,
    per_feed: choice.perFeed,
    sort: choice.sort,
    offset: choice.offset,
    limit: choice.limit,
    pictures: choice.pagePictures && "pages",
    fields: choice.fields,
  };
  return Object.entries(values).flatMap(([name, value]) => value === undefined ? [] : [[name, String(value)]]);
}
