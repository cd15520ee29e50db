// The parameters that several routes share.
import { MAX_WORD_LENGTH, MAX_WORDS } from "../../lib/items/read-choice.ts";
import { DESCRIPTIONS } from "../../lib/options/descriptions.ts";
import { CHOICE_OPTIONS, EMBED_OPTIONS, type Option, type OptionName } from "../../lib/options/table.ts";
import { VISITORS } from "../embed/finder.ts";
import { MAX_MERGED_FEEDS } from "../feed-query.ts";
import { type Part, text } from "./schemas.ts";

export const count = { type: "integer", minimum: 0 };

export function param(name: string, description: string, schema: Part = text, required = false): Part {
  return { name, in: "query", description, required, schema };
}

const urls = { type: "array", items: text, minItems: 1, maxItems: MAX_MERGED_FEEDS };
export const FEED_URLS = param("url", DESCRIPTIONS.url, urls, true);
export const CHOICE: Part[] = paramsOf(CHOICE_OPTIONS);
export const EMBED: Part[] = [
  ...paramsOf(EMBED_OPTIONS),
  param(`${VISITORS}q`, "What the visitor has typed into the search box. It narrows q."),
  param(`${VISITORS}where`, "What the visitor has picked in the filters. It narrows where."),
  param(`${VISITORS}sort_by`, "The heading that the visitor has sorted by."),
];

function paramsOf(table: Record<string, Option>): Part[] {
  return Object.entries(table).map(([name, option]) => ({
    ...param(name, DESCRIPTIONS[name as OptionName], name === "url" ? urls : schemaOf(option)),
    ...option.kind === "list" && { explode: false },
  }));
}

function schemaOf(option: Option): Part {
  if (option.kind === "flag") return { enum: ["0", "1"] };
  if (option.kind === "count") return { ...count, minimum: option.least ?? 0, maximum: option.most };
  if (option.kind === "one of") return { enum: option.values, default: option.default };
  if (option.kind === "any of") return { ...text, examples: [option.values.join(" ")] };
  if (option.kind !== "list") return text;
  const items = option.values ? { enum: option.values } : { ...text, maxLength: MAX_WORD_LENGTH };
  return { type: "array", items, maxItems: MAX_WORDS };
}
