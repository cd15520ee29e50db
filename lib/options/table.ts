// Every parameter of the routes and attribute of the widget. Their descriptions are in descriptions.ts, which the
// widget does not bundle.
import { FIELDS, MEDIA, ORDERS } from "../feed/choose/choice.ts";
import { COLOUR, FONTS, RATIO, TIME_ZONE } from "./checks.ts";

/** What an option takes. A list has commas between its entries, pairs are a query string, and a flag needs no value. */
export type Option =
  | { kind: "text" | "pairs" | "flag" | "flag or words" }
  | { kind: "count"; least?: number; most?: number; unit?: string }
  | { kind: "one of"; values: readonly string[]; default?: string }
  | { kind: "any of"; values: readonly string[] }
  | { kind: "checked"; takes: string; read(text: string): string | undefined }
  | { kind: "list"; values?: readonly string[] };

/** Where the items come from. */
export const INPUT_OPTIONS = {
  url: { kind: "text" },
  source: { kind: "text" },
  params: { kind: "text" },
} as const;

/** What to look for among the items that the other choices keep. */
export const FINDING_OPTIONS = {
  q: { kind: "text" },
  where: { kind: "pairs" },
  item: { kind: "text" },
  sort_by: { kind: "text" },
  group: { kind: "text" },
  filters: { kind: "list" },
} as const;

/** Which items to keep, in the order in which the service applies them. */
export const CHOICE_OPTIONS = {
  include: { kind: "list" },
  exclude: { kind: "list" },
  tag: { kind: "list" },
  since: { kind: "text" },
  from: { kind: "text" },
  to: { kind: "text" },
  has: { kind: "one of", values: MEDIA },
  unique: { kind: "flag" },
  per_feed: { kind: "count" },
  sort: { kind: "one of", values: ORDERS },
  ...FINDING_OPTIONS,
  offset: { kind: "count" },
  limit: { kind: "count" },
  pictures: { kind: "one of", values: ["pages"] },
  fields: { kind: "list", values: FIELDS },
} as const;

/** How the widget and `/embed` show the items. */
export const DISPLAY_OPTIONS = {
  layout: { kind: "one of", values: ["list", "cards", "compact", "gallery", "carousel", "ticker", "agenda", "table"] },
  more: { kind: "flag or words" },
  search: { kind: "flag or words" },
  sortable: { kind: "flag" },
  dates: { kind: "one of", values: ["date", "relative", "datetime", "none"], default: "date" },
  lang: { kind: "text" },
  target: { kind: "text" },
  refresh: { kind: "count", least: 30, most: 999_999 },
  timezone: TIME_ZONE,
  heading: { kind: "text" },
  hide: { kind: "any of", values: ["summary", "image", "date", "source", "audio", "place"] },
  show: { kind: "text" },
  accent: COLOUR,
  color: COLOUR,
  background: COLOUR,
  font: FONTS,
  size: { kind: "count", least: 8, most: 72, unit: "px" },
  radius: { kind: "count", most: 99, unit: "px" },
  columns: { kind: "count", least: 1, most: 12 },
  ratio: RATIO,
} as const;

const SHARED_OPTIONS = { ...INPUT_OPTIONS, ...CHOICE_OPTIONS, ...DISPLAY_OPTIONS } as const;

/** The attributes of `<feed-pad>`. */
export const ELEMENT_OPTIONS = { ...SHARED_OPTIONS, service: { kind: "text" }, items: { kind: "text" } } as const;

/** The attributes that only a saved widget has. */
export const SAVED_OPTIONS = { publish: { kind: "one of", values: ["all", "shown"] } } as const;

/** The parameters of `/embed`. */
export const EMBED_OPTIONS = { ...SHARED_OPTIONS, theme: { kind: "one of", values: ["light", "dark"] } } as const;

/** An option's name, as a parameter spells it. */
export type OptionName = keyof typeof ELEMENT_OPTIONS | keyof typeof EMBED_OPTIONS;

/** An option's name, as an attribute spells it. The routes take this spelling too. */
export function attributeName(name: string): string {
  return name.replace("_", "-");
}
