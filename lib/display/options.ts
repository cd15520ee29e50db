import { languageOf } from "../options/checks.ts";
import { splitList } from "../options/list.ts";
import { type GetOption, readValues, type Refuse, type Values } from "../options/read.ts";
import { CHOICE_OPTIONS, DISPLAY_OPTIONS } from "../options/table.ts";

const GALLERY_LIMIT = 16;
/** The size of a page where there is `more` but no `limit`. It fills rows of two, three and four cards. */
const PAGE_LIMIT = 12;
const { limit, group, filters } = CHOICE_OPTIONS;
const TABLE = { ...DISPLAY_OPTIONS, limit, group, filters };

/** How entries are shown, as the element's attributes or the parameters of `/embed` say. */
export type Options = Values<typeof TABLE>;
export type Layout = NonNullable<Options["layout"]>;

/** Reads the options, with the `limit` that they imply. */
export function readOptions(get: GetOption, refuse: Refuse): Options {
  const options = readValues(TABLE, get, refuse);
  options.limit ??= options.layout === "gallery" ? GALLERY_LIMIT : options.more ? PAGE_LIMIT : undefined;
  options.lang = languageOf(options.lang);
  // One name needs no quotes around its commas, but may have them as in a list.
  if (options.group?.startsWith('"')) [options.group] = splitList(options.group);
  if (options.hide?.includes("date")) options.dates = "none";
  return options;
}
