import type { JsonFeed, JsonFeedItem } from "../types.ts";

export const MEDIA = ["image", "audio", "video"] as const;
export const ORDERS = ["newest", "oldest", "title", "soonest", "nearest"] as const;

/** The members that an item can have. */
export const FIELDS = [
  "id",
  "url",
  "external_url",
  "title",
  "summary",
  "_summary_html",
  "content_html",
  "content_text",
  "image",
  "_image_alt",
  "_sensitive",
  "_warning",
  "_hidden_summary",
  "banner_image",
  "date_published",
  "date_modified",
  "_timed",
  "authors",
  "tags",
  "language",
  "attachments",
  "_fields",
  "_misfit",
  "_event",
  "_source",
] as const satisfies readonly (keyof JsonFeedItem)[];

/** An item of which `fields` may have left out any member but the id. */
export type ChosenItem = Partial<JsonFeedItem> & { id: string };

/** What a choice leaves of a feed. */
export interface ChosenFeed extends Omit<JsonFeed, "items"> {
  items: ChosenItem[];
}

/** What is looked for among the items that the rest of a choice keeps. A name is a column's, or a word such as `tag`. */
export interface Finding {
  /** Folded words, all of which an item must have. */
  q?: string[];
  /** For each name, the values of which an item must have one, in lower case. */
  where?: [name: string, values: string[]][];
  item?: string;
  /** A name, with `-` before it for downwards. */
  sort_by?: string;
  group?: string;
  /** The names whose values are to be counted. */
  filters?: string[];
  /** A wider search, whose values the filters list too, with a count of 0. A frame's controls stay the same by it. */
  wider?: Pick<Finding, "q" | "where">;
}

/** Which items to keep, as plain data under the names of the parameters. Every spelling of it has the same JSON. */
export interface Choice extends Finding {
  /** Folded words and phrases, of which an item must have one. */
  include?: string[];
  /** Folded words and phrases, of which an item may have none. */
  exclude?: string[];
  /** Folded tags, of which an item must have one. */
  tag?: string[];
  /** The earliest date, in the form of an item's. */
  since?: string;
  /** The window that events must overlap: each a date, or days from now. */
  from?: string;
  to?: string;
  has?: typeof MEDIA[number];
  unique?: true;
  per_feed?: number;
  sort?: typeof ORDERS[number];
  /** For `sort=nearest`: the present minute, in milliseconds since 1970. */
  now?: number;
  offset?: number;
  limit?: number;
  /** The members to keep, `id` among them. */
  fields?: typeof FIELDS[number][];
  /** Whether items that lack a picture should get that of their page. */
  pictures?: "pages";
  /** Whether to give `_total`. */
  total?: true;
}
