// Keeps the owner's addresses out of the copies that saved widgets serve, since an address may be a secret.
import type { Schedule, UnexpandedFeed } from "../../feed/calendar/schedule.ts";
import { hasPublicPaths } from "../../feed/discovery/sites.ts";
import { assignIds, fingerprint, hashOf } from "../../feed/ids.ts";
import type { JsonFeedItem } from "../../feed/types.ts";
import { BaseUrl } from "../../html/base-url.ts";
import type { RawDocument } from "../../upstream/document.ts";
import { Cutter, plainOf, type TextToCut } from "./cutter.ts";
import { contextNeededBy, isPublicName, pathTokensOf, secretParamsOf, type SecretPart } from "./secret-parts.ts";

/** A folder that is a short word, such as `blog`, is no secret. */
const PLAIN_FOLDERS = /^(\/[a-z]{1,8}(?=\/))*\//;
/** A page's path is hidden if it has a part too long for most words. `@name` and `~name` are public profiles. */
const DOUBTFUL_PATH = /\/(?![@~])[^/]*?[a-z\d]{14}/i;
/** A path and query of this length are not another site's by chance. */
const TELLING_LENGTH = 16;
/** A publisher chooses where it redirects to, so this bounds the time that the search of its feed takes. */
const MAX_PARTS = 12;
const WORD_START = /(?<![a-z\d])$/;
const IN_WORD = /^[a-z\d]/;
/** A calendar's HTML keeps its relative links until the event is shown. */
const LINK_START = /(?:href|src)\s?=\s?["']?(?:\.\/)?$/;

/** What a document's relative links resolve against in place of its address. */
export function publicBaseOf(address: string): string {
  const { origin, pathname } = new URL(address);
  return origin + PLAIN_FOLDERS.exec(pathname)![0];
}

/**
 * A feed without what it repeats of the owner's `address`, or of those that this led to, but for their hosts. Every
 * text in it is searched, so a new member needs no code here. Cutting into HTML can make it unsafe, so the result must
 * be sanitised afterwards.
 */
export function withoutAddress(
  { feed_url: _, ...feed }: UnexpandedFeed,
  address: string,
  { firstUrl, url }: Pick<RawDocument, "firstUrl" | "url">,
): UnexpandedFeed {
  const cuts = [...new Set([address, firstUrl, url])].flatMap((href) => {
    const parsed = new URL(href);
    const hasPrivatePath = !hasPublicPaths(parsed);
    // A page that only named the feed is where its items rightly link to.
    const isPage = href !== firstUrl && href !== url && !parsed.search;
    const isHidden = !isPage || (hasPrivatePath && DOUBTFUL_PATH.test(parsed.pathname));
    const parts = [...secretParamsOf(parsed), ...hasPrivatePath ? pathTokensOf(parsed) : []].slice(0, MAX_PARTS);
    return [
      ...isHidden ? wholeOf(parsed, isPage, Boolean(feed._schedule)) : [],
      ...parts.flatMap((part) => cutsOf(part, parsed, feed.items)),
    ];
  });
  if (!cuts.length) return feed;
  const cutter = new Cutter(cuts);
  const hidden = withTextsCut(feed, cutter);
  if (hidden._columns !== feed._columns) hidden.items = hidden.items.map((item) => withHeadingsCut(item, cutter));
  if (hidden.items !== feed.items) renewItemIds(hidden.items, feed.items);
  if (hidden._schedule !== feed._schedule) renewSeriesIds(hidden._schedule!, feed._schedule!);
  if (hidden._schedule) cutRelativeLinks(hidden._schedule, cutter);
  return hidden;
}

/** The path and query, unless they are only the start of a longer address, as `/feed` is of `/feedback`. */
function wholeOf(
  { href, origin, host, pathname, search }: URL,
  isPage: boolean,
  hasRelativeLinks: boolean,
): TextToCut[] {
  const text = (isPage ? pathname.replace(/\/$/, "") : pathname) + search;
  if (text === "/") return [];
  const notAfter = search || /\.\w+$/.test(pathname) ? /^[\w-]/ : /^(?:[\w-]|[/.]\w)/;
  const whole = { text, notAfter, isAddress: true };
  const relative = hasRelativeLinks ? [text, text.slice(publicBaseOf(href).length - origin.length)] : [];
  return [
    { ...whole, lead: withoutWww(host) },
    ...text.length >= TELLING_LENGTH ? [whole] : [],
    ...relative.map((text) => ({ ...whole, text, before: LINK_START })),
  ];
}

/** A parameter's value is cut after its name. Elsewhere, a secret part is cut if it cannot be there by chance. */
function cutsOf({ value, name, isNamedSecret }: SecretPart, { host }: URL, items: JsonFeedItem[]): TextToCut[] {
  const asSent = name === undefined ? [] : [{ text: value, lead: `${name}=`, before: WORD_START, notAfter: IN_WORD }];
  const context = name === undefined ? "none" : contextNeededBy(value);
  const [site, plain] = [withoutWww(host), plainOf(value)];
  if (context === "lead" || isPublicName(name ?? "") || site.includes(plain)) return asSent;
  if (!isNamedSecret && items.some((item) => isSharedElsewhere(plain, site, item))) {
    return [...asSent, { text: value, before: new RegExp(String.raw`${site.replace(/\W/g, "\\$&")}[^\s"<>]*$`) }];
  }
  return [context === "word" ? { text: value, before: WORD_START, notAfter: IN_WORD } : { text: value }];
}

/**
 * Whether an item's own address has a token on another host. Podcast hosts put a show's public ID in the addresses of
 * both its feed and its episodes, so such a token is cut only from links to the feed's own host.
 */
function isSharedElsewhere(token: string, site: string, { url, image, attachments }: JsonFeedItem): boolean {
  return [url, image, attachments?.[0]?.url].some((link) =>
    link?.toLowerCase().includes(token) && !plainOf(link).includes(site)
  );
}

function withoutWww(host: string): string {
  return host.replace(/^www\./, "");
}

/** An event's relative link would become the address only once it is shown. */
function cutRelativeLinks({ base, series }: Schedule, cutter: Cutter): void {
  const baseUrl = BaseUrl.of(base);
  for (const { main, changes = [] } of series) {
    for (const { details } of main ? [main, ...changes] : changes) {
      for (const member of ["url", "image"] as const) {
        const link = details?.[member];
        const resolved = link && !/^(?:https?:\/\/|www\.)/i.test(link) && baseUrl.resolve(link);
        if (resolved) details[member] = cutter.cut(resolved);
      }
    }
  }
}

/** Copies only the objects and lists in which something is cut. */
function withTextsCut<Value>(value: Value, cutter: Cutter): Value {
  if (typeof value === "string") return cutter.cut(value) as Value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    const members = value.map((member) => withTextsCut(member, cutter));
    return members.some((member, i) => member !== value[i]) ? members as Value : value;
  }
  let changed = value;
  for (const key in value) {
    const member = withTextsCut(value[key], cutter);
    if (member === value[key]) continue;
    if (changed === value) changed = { ...value };
    changed[key] = member;
  }
  return changed;
}

function withHeadingsCut(item: JsonFeedItem, cutter: Cutter): JsonFeedItem {
  const cells = Object.entries(item._fields ?? {}).map(([heading, cell]) => [cutter.cut(heading), cell]);
  return { ...item, _fields: Object.fromEntries(cells) };
}

/** An id that is a hash of the uncut item would let anyone try out short secrets. Cutting may also make two ids equal. */
function renewItemIds(items: JsonFeedItem[], uncut: JsonFeedItem[]): void {
  items.forEach((item, i) => {
    if (item !== uncut[i] && item.id.startsWith(fingerprint(uncut[i]))) item.id = "";
  });
  assignIds(items);
}

/** The same for events, whose id is a hash where they have no `UID`. */
function renewSeriesIds(schedule: Schedule, uncut: Schedule): void {
  // The base has nothing secret, but may be the whole of an address such as `/events/`.
  schedule.base = uncut.base;
  schedule.series.forEach((series, i) => {
    const isHash = series !== uncut.series[i] && series.id === hashOf(JSON.stringify(uncut.series[i].main ?? {}));
    if (isHash) series.id = hashOf(JSON.stringify(series.main));
  });
}
