// The parameters that several routes share.
import { FIELDS, MEDIA, ORDERS } from "../../lib/feed/choose/choice.ts";
import { CHOICE_PARAMS, type ChoiceParam, MAX_WORD_LENGTH, MAX_WORDS } from "../../lib/feed/choose/read-choice.ts";
import { DATE_STYLES, LAYOUTS, MIN_REFRESH_SECONDS } from "../../lib/widget/options.ts";
import { MAX_PAGE_PICTURES } from "../feed-pictures.ts";
import { MAX_MERGED_FEEDS } from "../feed-query.ts";
import { THEMES } from "../site/embed/page.ts";
import { type Part, text } from "./schemas.ts";

export const count = { type: "integer", minimum: 0 };
const words = { type: "array", items: { ...text, maxLength: MAX_WORD_LENGTH }, maxItems: MAX_WORDS };

export function param(name: string, description: string, schema: Part = text, required = false): Part {
  return { name, in: "query", description, required, schema };
}

export const FEED_URLS = param("url", "A feed, or a page that links to one. Repeat it to merge feeds.", {
  type: "array",
  items: text,
  minItems: 1,
  maxItems: MAX_MERGED_FEEDS,
}, true);

const CHOICE_DETAILS: Record<ChoiceParam, [description: string, schema: Part]> = {
  include: ["Keeps items with any of these words or phrases in the title, summary or tags.", words],
  exclude: ["Keeps items with none of these words or phrases.", words],
  tag: ["Keeps items with any of these tags, whole.", words],
  since: ["Keeps dated items from the last days or hours (7d, 12h), or from a date (2024-03-05).", text],
  has: ["Keeps items with an image, or with an attachment of that kind.", { enum: MEDIA }],
  unique: ["1 keeps only the first of the items that share a link.", { enum: ["0", "1"] }],
  per_feed: ["Keeps that many of each feed's newest items.", count],
  sort: ["The order. Undated or untitled items come last.", { enum: ORDERS }],
  offset: ["How many items to pass over.", count],
  limit: ["The most items to give.", count],
  pictures: [`Gives up to ${MAX_PAGE_PICTURES} items that lack an image the og:image of their link.`, {
    enum: ["pages"],
  }],
  fields: ["The members of each item to give, besides id.", { type: "array", items: { enum: FIELDS } }],
};

/** The parameters that choose items. Lists have commas between their entries. */
export const CHOICE: Part[] = CHOICE_PARAMS.map((name) => {
  const [description, schema] = CHOICE_DETAILS[name];
  return { ...param(name, description, schema), ...schema.type === "array" && { explode: false } };
});

/** The widget's attributes, and the theme. */
export const EMBED: Part[] = [
  { ...FEED_URLS, required: false },
  param("source", "In place of url: a source of the format feed."),
  param("params", "The source's parameters, as a query string."),
  ...CHOICE,
  param("layout", "How entries are shown.", { enum: LAYOUTS }),
  param("more", "Adds a link to the next page: 1, or the link's words."),
  param("dates", "The style of dates.", { enum: DATE_STYLES }),
  param("lang", "The language of dates."),
  param("target", "Where links open.", { ...text, default: "_blank" }),
  param("refresh", "Seconds between reloads of a page that has no player.", { ...count, minimum: MIN_REFRESH_SECONDS }),
  param("theme", "By default the reader's.", { enum: THEMES }),
];
