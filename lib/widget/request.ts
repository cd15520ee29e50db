import { attributeName, CHOICE_OPTIONS, ELEMENT_OPTIONS } from "../options/table.ts";
import { asRecord } from "../util/as-record.ts";
import { element, parseSanitised } from "./dom.ts";
import { layoutFields, templateFields } from "../display/fields.ts";
import { type Options, readOptions } from "../display/options.ts";
import { isShown, queryOf } from "../display/query.ts";
import { hasOwnView, type SavedWidget } from "./saved.ts";
import { inertCopy, templateOf } from "./template-source.ts";

export const ATTRIBUTES: string[] = [...Object.keys(ELEMENT_OPTIONS).map(attributeName), "name"];

/** What an element asks of the service, and how it shows the answer. */
export interface FeedRequest {
  options: Options;
  /** An inert copy of the template. */
  template: HTMLTemplateElement | undefined;
  /** Where the items are in the answer. */
  itemsPath: string;
  /** The route's address, without a query. */
  route: string;
  query: URLSearchParams;
  /** The name of the source or the saved widget. */
  name?: string;
  /** `/feed` gives only sanitised feeds. A named source may answer with anything. */
  isSanitised: boolean;
  /** Whether it is a named source. Its HTML counts as sanitised only if its `/feed` route answers. */
  mayBeFeed?: boolean;
  /** Whether `params` has set `limit`, so that "more" can show only what that one answer holds. */
  isLimitFixed?: boolean;
  hasPagePictures: boolean;
  /** The attributes that ask a named source to filter its items. */
  choices: string[];
  /** The answer that came with a saved widget, where it has all that the page wants. */
  given?: unknown;
}

/** The element's service. `home` is the one that the script came from. */
export function serviceOf(host: Element, home: string | undefined): string {
  const service = host.getAttribute("service")?.replace(/\/?$/, "/") ?? home;
  if (!service) throw new Error("The service attribute is missing.");
  return service;
}

/** Reads an element's attributes, which win over those of its `saved` widget. Throws for a wrong one. */
export function readRequest(host: Element, service: string, saved?: SavedWidget): FeedRequest {
  const get = (name: string): string | undefined => {
    const savedValue = saved?.attributes[attributeName(name)];
    // The service offers only the controls that were saved, so a page can reword the search box and no more.
    const isFixed = saved &&
      (/^(filters|group|sortable)$/.test(name) || name === "search" && /^(0|false|undefined)$/i.test(`${savedValue}`));
    return (isFixed ? undefined : host.getAttribute(attributeName(name))) ?? savedValue;
  };
  const options = readOptions(get, (name, takes) => {
    throw new Error(`The ${name} attribute must be ${takes}.`);
  });
  // A site builder puts the widget into a frame of its own size, which a link would fill.
  if (globalThis.top && top !== self) options.target ??= "_blank";
  const template = templateFor(host, saved);
  const itemsPath = (template && get("items")) ?? "items";
  const common = { options, template, itemsPath, hasPagePictures: Boolean(get("pictures")), choices: [] };
  if (saved) return { ...common, ...savedRequest(host, service, saved, options) };

  const source = get("source");
  if (!source && !get("url")?.trim()) throw new Error("The url attribute is missing.");
  const query = queryOf(get, options);
  if (isShown(get("fields")) && itemsPath === "items" && !query.has("fields")) {
    query.set("fields", (template ? templateFields(template.innerHTML, options) : layoutFields(options)).join());
  }
  if (!source) return { ...common, route: `${service}feed`, query, isSanitised: true };

  const params = new URLSearchParams(get("params"));
  const isChosen = (name: string): boolean =>
    name !== "limit" && query.has(name) && !params.has(name) && get(name) !== undefined && !isShown(get(name));
  return {
    ...common,
    route: `${service}sources/${encodeURIComponent(source)}`,
    query,
    name: source,
    isSanitised: false,
    mayBeFeed: true,
    isLimitFixed: params.has("limit"),
    choices: Object.keys(CHOICE_OPTIONS).filter(isChosen).map(attributeName).concat(options.search ? "search" : []),
  };
}

/** The page's own template or layout wins over a saved template. */
function templateFor(host: Element, saved: SavedWidget | undefined): HTMLTemplateElement | undefined {
  const own = templateOf(host);
  if (own || !saved?.template || host.hasAttribute("layout")) return own && inertCopy(own);
  const template = element("template", {}) as HTMLTemplateElement;
  template.content.append(parseSanitised(saved.template));
  return template;
}

/**
 * The request for a saved widget's items. It has no filters, since the service lets a page choose only the range and
 * the fields.
 */
function savedRequest(
  host: Element,
  service: string,
  { name, isSanitised, feed }: SavedWidget,
  { limit }: Options,
): Pick<FeedRequest, "route" | "query" | "name" | "isSanitised" | "given"> {
  const query = new URLSearchParams({ offset: "0" });
  if (limit !== undefined) query.set("limit", `${limit}`);
  if (hasOwnView(host)) query.set("fields", "all");
  const { items, _total } = asRecord(feed);
  const isShort = Array.isArray(items) && items.length < Math.min(limit ?? 0, Number(_total));
  return {
    route: `${service}w/${encodeURIComponent(name)}.json`,
    query,
    name,
    isSanitised,
    given: isShort ? undefined : feed,
  };
}
