import { layoutFields, templateFields } from "../display/fields.ts";
import { type Options, readOptions } from "../display/options.ts";
import { isShown, queryOf } from "../display/query.ts";
import { isFiltering } from "../display/views/messages.ts";
import { calendarFilesAt } from "../feed/calendar/addresses.ts";
import type { Choice } from "../feed/choose/choice.ts";
import { isFinding } from "../feed/find/find.ts";
import { feedsAt, type NamedFeeds } from "../items/items-query.ts";
import type { Publication } from "../items/publish.ts";
import { readChoice } from "../items/read-choice.ts";
import type { SelectionParams } from "../items/selection.ts";
import { optionsIn, withOptions, withoutOptions } from "../options/address.ts";
import { type GetOption, readValues } from "../options/read.ts";
import { attributeName, DISPLAY_OPTIONS, ELEMENT_OPTIONS, SAVED_OPTIONS } from "../options/table.ts";
import type { Catalog } from "../sources/catalog.ts";
import type { Home, Source } from "../sources/named/source.ts";
import { FeedpadError } from "../util/errors.ts";
import { hidesColumns, publicationOf, showsPictures } from "./publication.ts";
import { MAX_ADDRESSES, type WidgetDefinition } from "./widget.ts";

/** What a widget's attributes come to: what to read, and what a page is told. */
export interface Plan {
  name: string;
  /** As the owner wrote them. A named source is `source:NAME`. */
  addresses: string[];
  /** Throws where the widget's only address is out of bounds. */
  feeds(home?: Home): NamedFeeds;
  /** The source that `source` names, which need not give items. */
  source?: Source;
  /** Without what is in `owners`, so that a caller's own search and offset can be put into it. */
  choice: Choice;
  owners: SelectionParams["owners"];
  /** Present with `publish="shown"`. */
  publication?: Publication;
  /** Whether some of a sheet is private, so that the rows which do not fit its headings are left out. */
  omitsMisfits: boolean;
  /** Whether a filter may leave out every item. */
  isFiltered: boolean;
  /** What a page gets by default. With `fields="shown"` that is only what the saved layout or template shows. */
  firstPage: Choice;
  options: Options;
  /** The attributes that the element needs. The addresses and filters stay here. */
  attributes: Record<string, string>;
  template?: string;
}

/** A sample's links lead to the service itself, whose address does not matter to a check. */
const ANY_HOME: Home = () => "http://localhost";
/** The attributes that a page is given: how to show the items, but neither the addresses nor the owner's choice. */
const PUBLIC_ATTRIBUTES = [...Object.keys(DISPLAY_OPTIONS), "limit", "group", "filters", "pictures", "fields", "items"]
  .map(attributeName);

/**
 * Reads a widget's attributes at the time `now`, as the element and `/feed` would between them.
 *
 * @throws {FeedpadError} `bad_request`, naming the attribute.
 */
export function planOf(name: string, { attributes, template }: WidgetDefinition, catalog: Catalog, now: number): Plan {
  const get: GetOption = (option) => attributes[attributeName(option)];
  const { publish } = readValues({ ...ELEMENT_OPTIONS, ...SAVED_OPTIONS }, get, refuseAttribute);
  const options = readOptions(get, refuseAttribute);
  const sent = queryOf(get, options);
  const params = new URLSearchParams(get("params") ?? "");
  const sourceName = get("source")?.trim();
  const source = sourceName ? checkAttribute("source", () => catalog.source(sourceName)) : undefined;
  if (source && !source.givesFeed && !template) refuseAttribute("source", "one that gives items, or have a template");
  const addresses = source ? [`source:${source.name}`] : [...new Set(sent.getAll("url").flatMap(eachCalendarAt))];
  if (!addresses.length || addresses.length > MAX_ADDRESSES) {
    refuseAttribute("url", `1 to ${MAX_ADDRESSES} addresses, with spaces between them`);
  }
  const isTaken = (option: string): boolean => Boolean(source?.params.some((param) => param.name === option));
  const { q, where, item, sort_by, offset, ...choice } = asAttributes(() =>
    readChoice((option) => isTaken(option) ? undefined : sent.get(option), now)
  );
  choice.total = true;
  const finding = isFinding({ q, where, item, sort_by }) ? { q, where, item, sort_by } : undefined;
  const publication = publish !== "shown" ? undefined : publicationOf({
    name: addresses.length === 1 && optionsIn(addresses[0])?.label || name,
    options,
    choice: { ...choice, offset },
    template,
    // An API's copy is the picked part already, while a feed's is the whole feed.
    itemsPath: [source?.givesItems && source.definition.pick, get("items") ?? "items"].filter(Boolean).join("."),
  });
  if (publication && !showsPictures(publication)) delete choice.pictures;
  const shown = template ? templateFields(template, options) : layoutFields(options);
  const feedsFor = (home = ANY_HOME): NamedFeeds =>
    source
      ? { subject: source.resource((param) => params.get(param) ?? sent.get(param) ?? undefined, home) }
      : feedsAt(addresses, (address) => catalog.feedAt(address, home));
  // Only a source can depend on the request, so other addresses are looked up once and not at every visit.
  const hasSource = addresses.some((address) => /^source:/i.test(address));
  let feeds: NamedFeeds | undefined;
  return {
    name,
    addresses,
    feeds: hasSource ? feedsFor : () => feeds ??= feedsFor(),
    source,
    choice,
    owners: finding || offset ? { finding, offset } : undefined,
    publication,
    omitsMisfits: Boolean(where || publication && hidesColumns(publication)),
    isFiltered: isFiltering(sent, options.layout),
    firstPage: isShown(get("fields")) && !get("items") ? { ...choice, fields: fieldsIn(shown.join()) } : choice,
    options,
    attributes: Object.fromEntries(
      Object.entries(attributes).filter(([attribute]) => PUBLIC_ATTRIBUTES.includes(attribute)),
    ),
    template,
  };
}

/** Refuses a widget with an address that could never be read. It calls no upstream. */
export function checkAddresses(plan: Plan, catalog: Catalog): void {
  if (plan.source) return void checkAttribute("params", () => plan.feeds());
  // The address is not quoted, since on Workers a wrong config's error is shown to every caller.
  for (const [i, address] of plan.addresses.entries()) {
    checkAttribute(
      "url",
      () => feedsAt([address], (file) => catalog.feedAt(file, ANY_HOME)),
      plan.addresses.length > 1 ? ` in address ${i + 1}` : "",
    );
  }
}

/** The members that a value of `fields` names. */
export function fieldsIn(text: string): Choice["fields"] {
  return readChoice((option) => option === "fields" ? text : undefined, 0).fields;
}

/** One of Google's links may show several calendars, and each has a row of its own in the status. */
function eachCalendarAt(address: string): string[] {
  const files = calendarFilesAt(withoutOptions(address));
  return files.length > 1 ? files.map((file) => withOptions(file, optionsIn(address))) : [address];
}

function refuseAttribute(option: string, takes: string): never {
  throw new FeedpadError("bad_request", `The attribute "${attributeName(option)}" must be ${takes}.`);
}

function checkAttribute<T>(name: string, read: () => T, place = ""): T {
  return reworded(read, (message) => `The attribute "${name}" is wrong${place}. ${message}`);
}

function asAttributes<T>(read: () => T): T {
  const named = (_: string, option: string): string => `attribute "${attributeName(option)}"`;
  return reworded(read, (message) => message.replace(/parameter "(\w+)"/, named));
}

function reworded<T>(read: () => T, reword: (message: string) => string): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FeedpadError ? new FeedpadError("bad_request", reword(error.message)) : error;
  }
}
