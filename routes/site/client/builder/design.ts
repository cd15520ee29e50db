import { webUrl } from "../../../../lib/display/entries.ts";
import { withoutOptions } from "../../../../lib/options/address.ts";
import { joinList, splitList } from "../../../../lib/options/list.ts";
import { faultInTemplate } from "../../../../lib/saved/template.ts";
import { asRecord } from "../../../../lib/util/as-record.ts";
import { valueAt } from "../../../../lib/util/placeholders.ts";
import { LABELS } from "../../builder/labels.ts";
import { type Fallback, sourceAttributes } from "../../snippet-parts.ts";
import { type StoredWidget, withOnlyShown } from "../owner/saved.ts";
import { isOwnersTab } from "../owner/sign-out.ts";
import { addressToSend, paramsToSend, sourceOf } from "./address.ts";
import { recordsAt } from "./api-shape.ts";
import { hasEffect } from "./applies.ts";
import { closedMarkup } from "./clean-template.ts";
import { columnsToName, untickedParts } from "./columns.ts";
import type { Content } from "./content.ts";
import type { Draft } from "./draft.ts";
import { pathsUsed } from "./template-text.ts";
import { readValue } from "./values.ts";

/** What the preview shows, the snippets spell and a save sends. */
export interface Design {
  content: Content;
  layout: string;
  /** The element's. A flag that is on is "1". */
  attributes: Record<string, string>;
  /** Markup, or nothing. It is safe unless there is an `obstacle`. */
  template: string;
  fallback: Fallback;
  /** By option: what is wrong with its value. */
  problems: Record<string, string>;
  /** Why there is nothing to show, if so. */
  obstacle: string | undefined;
}

export function layoutOf({ values }: Draft, { isApi, answers, usualLayout }: Content): string {
  // An API may answer in the shape of a feed, and then the layouts work on it.
  const takesLayouts = !isApi || Array.isArray(asRecord(answers[0]).items);
  return takesLayouts && values.layout || usualLayout;
}

export function designOf(draft: Draft, content: Content): Design {
  const layout = layoutOf(draft, content);
  const problems: Record<string, string> = {};
  const attributes = inputAttributes(content.addresses);
  // A list is named too where the widget would choose another layout by itself.
  if (layout !== "template" && (layout !== "list" || content.usualLayout !== "list")) attributes.layout = layout;
  for (const name of new Set([...Object.keys(LABELS), ...Object.keys(draft.values)])) {
    const text = draft.values[name];
    if (!text || name === "layout" || name === "template" || !hasEffect(name, layout, content)) continue;
    const { value, takes } = readValue(name, text);
    if (takes) problems[name] = `This is not used: it must be ${takes}.`;
    if (value && !(name === "items" && value === "items")) attributes[name] = value;
  }
  const noColumns = nameColumns(attributes, draft, layout, content);
  if (noColumns) problems.show = noColumns;
  const parts = !isOwnersTab() && hasEffect("hide", layout, content) ? untickedParts(draft, layout, content) : [];
  if (parts.length) attributes.hide = [...new Set([...attributes.hide?.split(/[\s,]+/) ?? [], ...parts])].join(" ");
  if (!content.isApi) attributes.fields ??= "shown";

  const template = layout === "template" ? closedMarkup(draft.values.template ?? "") : "";
  // A template that is only pasted is held to the rules for a saved one, so that it can be saved later.
  const fault = faultInTemplate(template)?.replace('the attribute "', 'a "');
  if (fault) problems.template = `Your HTML ${fault}.`;
  let obstacle: string | undefined = obstacleIn(draft, content, layout) ?? problems.template ?? noColumns;
  if (layout === "template") obstacle ??= checkTemplate(template, attributes.items, content, problems);
  return { content, layout, attributes, template, fallback: fallbackOf(content), problems, obstacle };
}

/** The design as it is saved. */
export function widgetOf({ attributes, template }: Design): StoredWidget {
  return withOnlyShown({ attributes, ...template && { template } });
}

function inputAttributes(addresses: string[]): Record<string, string> {
  // The attribute `source` has no place for an address's options.
  const use = addresses.length === 1 && addresses[0] === withoutOptions(addresses[0]) && sourceOf(addresses[0]);
  return use ? sourceAttributes(use.source.name, paramsToSend(use)) : { url: addresses.map(addressToSend).join(" ") };
}

/** Makes `show` name only columns that there are, and gives the reason if that leaves none. */
function nameColumns(
  attributes: Record<string, string>,
  draft: Draft,
  layout: string,
  content: Content,
): string | undefined {
  if (!attributes.show) return undefined;
  // While a sheet is down its headings are not known, so the choice is kept as it is.
  const isKnown = content.sheets.length > 0 &&
    (layout === "table" || content.answers.length === content.addresses.length);
  const columns = isKnown ? columnsToName(draft, layout, content) : splitList(attributes.show);
  if (columns) attributes.show = joinList(columns);
  else delete attributes.show;
  return columns?.length === 0 ? "Tick a column to show." : undefined;
}

function obstacleIn(
  { addresses, values }: Draft,
  { isApi, isReading, answers }: Content,
  layout: string,
): string | undefined {
  if (!addresses.length) return "Add an address to see your widget.";
  if (isReading) return "Reading…";
  if (!answers.length) return "There is nothing to show yet. The list under “Content” says why.";
  // A list is chosen as soon as an answer has anything in it.
  return isApi && layout === "template" && !values.items
    ? "The answer is empty, so there is nothing to choose from yet."
    : undefined;
}

/** Adds to `problems` what the answer lacks, and gives the reason if the template could show nothing at all. */
function checkTemplate(
  template: string,
  path: string | undefined,
  { isApi, answers, items }: Content,
  problems: Record<string, string>,
): string | undefined {
  const records = isApi || path ? recordsAt(answers[0], path ?? "items") : items;
  if (!records) {
    problems.items = `The answer has no list at “${path ?? "items"}”. Choose another.`;
    return `Choose another “${LABELS.items}”.`;
  }
  if (!template) return `Tick the values to show, or write the “${LABELS.template}”.`;
  // Inside `data-each` paths start elsewhere, and `date` is the widget's own.
  if (!records.length || template.includes("data-each")) return undefined;
  const used = [...new Set(pathsUsed(template))];
  const unknown = used.filter((name) => name !== "date" && records.every((item) => valueAt(item, name) === undefined));
  if (!unknown.length) return undefined;
  problems.template = `These items have no ${unknown.map((name) => `{${name}}`).join(", ")}.`;
  return unknown.length === used.length ? `${problems.template} Tick the values to show.` : undefined;
}

/** It links only to a feed's home page, since the address itself may be a secret. */
function fallbackOf({ isApi, answers }: Content): Fallback {
  const { title, home_page_url: home } = isApi ? asRecord(undefined) : asRecord(answers[0]);
  const url = webUrl(home);
  return { words: `${title || (url ? new URL(url).host : "Loading…")}`.slice(0, 80), url };
}
