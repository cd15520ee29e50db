// The builder's state, and how it is kept in the page's URL and across a reload.
import { withOptions, withoutOptions, writtenOptions } from "../../../../lib/options/address.ts";
import { LABELS } from "../../builder/labels.ts";
import { OPTIONS } from "../../builder/options.ts";
import type { Version } from "../owner/saved.ts";
import { recall, remember } from "../tab-store.ts";
import { sourceAddress, sourceOf, splitAddresses } from "./address.ts";
import { cleanTemplate } from "./clean-template.ts";
import { readValue } from "./values.ts";

export interface Draft {
  addresses: string[];
  /** By attribute, as typed. `layout` may also be "template". */
  values: Record<string, string>;
  /** Whether a person wrote the template. One that the builder wrote is written anew for another list or source. */
  isTemplateOwn?: boolean;
  /** The addresses, without their options, that the owner has added and whose first choices are still to be made. */
  untried?: string[];
  /** Each address that choosing the agenda has changed, and what it was. */
  beforeAgenda?: [now: string, before: string][];
  /** What is typed in the box for a new widget's name. */
  name?: string;
  /** The saved widget that is being changed. `work` tells whether anything has changed since. */
  saved?: {
    name: string;
    etag: string;
    work: string;
    /** As they were saved. A draft that an earlier release kept has none. */
    addresses?: string[];
    /** Whether the saved version publishes what it hides, which the next save ends. */
    publishesAll?: boolean;
  };
}

/** Names this page's draft in a URL that does not hold it. Each page has its own, so Back finds an earlier one. */
export const DRAFT_ID = new URLSearchParams(location.search).get("draft") || Date.now().toString(36);

/** What a link without a limit has always meant. */
const LINK_LIMITS: Record<string, string> = { compact: "10", gallery: "16" };

/** The front page answers a `q` as feedrapp did, and not with the builder. */
function nameInLink(attribute: string): string {
  return attribute === "q" ? "words" : attribute;
}

export function workOf({ addresses, values }: Draft): string {
  return JSON.stringify([addresses, Object.entries(values).filter(([, value]) => value).sort()]);
}

export function hasChanges(draft: Draft): boolean {
  return draft.saved?.work !== workOf(draft);
}

/** Anyone can write a link, so it sets only what has a control. `leftOut` has a sentence for each thing that it lost. */
export function draftOfLink(query: URLSearchParams): { draft: Draft; leftOut: string[] } {
  const leftOut: string[] = [];
  const values: Record<string, string> = {};
  for (const [name, label] of Object.entries(LABELS)) {
    const given = query.get(nameInLink(name)) ?? query.get(name.replace("-", "_"));
    const { value, takes } = given === null ? { value: "" } : readValue(name, given);
    if (takes) leftOut.push(`The link’s “${label}” was left out: it must be ${takes}.`);
    if (value) values[name] = value;
  }
  if (values.template) {
    const cleaned = cleanTemplate(values.template);
    values.template = cleaned.markup;
    if (cleaned.leftOut.length) leftOut.push(`Left out of the link’s HTML: ${cleaned.leftOut.join(", ")}.`);
  }

  const source = query.get("source");
  const given = source
    ? [sourceAddress(source, query.get("params") ?? "")]
    : query.getAll("url").flatMap(splitAddresses);
  const addresses = given.map((address) => {
    const use = sourceOf(address);
    if (!use) return address;
    const taken = use.source.params.map(({ name }) => name);
    if (
      [...new URLSearchParams(withoutOptions(address).replace(/^[^?]*/, "")).keys()].some((name) =>
        !taken.includes(name)
      )
    ) {
      leftOut.push(`Some of the link’s values were left out: ${use.source.name} takes ${taken.join(", ") || "none"}.`);
    }
    return withOptions(sourceAddress(use.source.name, use.params), writtenOptions(address));
  });
  if (!addresses.length && Object.keys(values).length) {
    addresses.push(sourceAddress(values.layout === "gallery" ? "sample-photos" : "sample-news"));
  }
  if (addresses.length && query.get("limit") !== "") values.limit ??= LINK_LIMITS[values.layout] ?? "4";
  return { draft: withTemplate({ addresses: [...new Set(addresses)], values }), leftOut };
}

/** An attribute that has no control stays among the values, and so is saved again as it was. */
export function draftOfSaved(name: string, { widget, etag }: Version): Draft {
  const { url = "", source, params, publish, ...attributes } = widget.attributes;
  const values: Record<string, string> = widget.template ? { template: widget.template } : {};
  for (const [spelling, text] of Object.entries(attributes)) {
    const attribute = spelling.replace("_", "-");
    values[attribute] = OPTIONS.get(attribute)?.kind.startsWith("flag") ? readValue(attribute, text).value ?? "" : text;
  }
  if (values.items === "") values.items = ".";
  const draft = withTemplate({ addresses: source ? [sourceAddress(source, params)] : url.match(/\S+/g) ?? [], values });
  const publishesAll = publish?.trim().toLowerCase() !== "shown";
  return { ...draft, saved: { name, etag, work: workOf(draft), addresses: draft.addresses, publishesAll } };
}

function withTemplate(draft: Draft): Draft {
  if (!draft.values.template) return draft;
  return { ...draft, values: { items: "items", ...draft.values, layout: "template" }, isTemplateOwn: true };
}

/** A saved widget's addresses may be secret, so they stay out of the URL and the browser's history. */
export function linkOf({ addresses, values, saved }: Draft): URLSearchParams {
  if (saved) return new URLSearchParams({ edit: saved.name });
  if (!addresses.length) return new URLSearchParams();
  const hasTemplate = values.layout === "template" || sourceOf(addresses[0])?.source.givesItems === false;
  const isWritten = ([name, value]: [string, string]): boolean =>
    /^(template|items)$/.test(name) ? hasTemplate && value !== "" : name === "limit" || !/^(template)?$/.test(value);
  const written = Object.entries({ limit: "", ...values }).filter(isWritten).map((
    [name, value],
  ) => [nameInLink(name), value]);
  return new URLSearchParams([...addresses.map((address) => ["url", address]), ...written]);
}

interface Kept {
  draft: Draft;
  /** The page's query while that draft was open. */
  search: string;
}

/** Keeps a draft for this tab. There is one for each saved widget with changes, and one for the latest new widget. */
export function keepDraft(draft: Draft): void {
  const kept = hasChanges(draft) ? { draft, search: location.search } : undefined;
  if (draft.saved || draft.addresses.length) remember(`draft ${draft.saved?.name ?? ""}`, kept);
  const isNamed = !draft.saved && new URLSearchParams(location.search).has("draft");
  remember(`page ${DRAFT_ID}`, isNamed ? draft : undefined);
}

/** The new widget that this page had before it was reloaded or left. It also has what a link may not carry. */
export function draftOfPage(): Draft | undefined {
  const latest = keptDraft();
  return recall(`page ${DRAFT_ID}`) ??
    (location.search && latest?.search === location.search ? latest.draft : undefined);
}

export function keptDraft(name = ""): Kept | undefined {
  return recall(`draft ${name}`);
}

export function dropDraft(name = ""): void {
  remember(`draft ${name}`, undefined);
}
