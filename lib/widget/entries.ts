import { policy } from "../loader/nodes.ts";
import { asRecord, type UnknownRecord } from "../util/as-record.ts";

/** What the widget shows of an item. */
export interface Entry {
  title: string;
  url: string | undefined;
  summary: string;
  image: string | undefined;
  date: Date | undefined;
  /** The feed that it came from, where several are merged. */
  source: string;
  language: string | undefined;
}

const UNTITLED_LENGTH = 90;

/** The entries of a JSON Feed. A named source passes on whatever its upstream sent, so every field is checked here. */
export function entriesOf(feed: unknown): Entry[] | undefined {
  const { items, language } = asRecord(feed);
  return Array.isArray(items) ? items.map((item) => toEntry(asRecord(item), text(language))) : undefined;
}

/** A URL that is safe to link to. */
export function webUrl(value: unknown): string | undefined {
  return /^https?:\/\//i.test(text(value)) ? text(value) : undefined;
}

function toEntry(item: UnknownRecord, feedLanguage: string): Entry {
  const words = text(item.summary) || text(item.content_text) || wordsOf(text(item.content_html));
  const title = text(item.title);
  const date = new Date(text(item.date_published) || text(item.date_modified));
  const fitsAsTitle = !title && words.length <= UNTITLED_LENGTH;
  return {
    // Posts on microblogs have no title, so their first words stand in.
    title: title || (fitsAsTitle ? words || "Untitled" : `${words.slice(0, UNTITLED_LENGTH).replace(/\s\S*$/, "")}…`),
    url: webUrl(item.url) ?? webUrl(item.external_url),
    summary: fitsAsTitle ? "" : words.slice(0, 500),
    image: webUrl(item.image),
    date: isNaN(+date) ? undefined : date,
    source: text(asRecord(item._source).title),
    language: text(item.language) || feedLanguage || undefined,
  };
}

/** The first words of some HTML. Tags are cut out as text, so nothing in it is ever parsed as an element. */
function wordsOf(html: string): string {
  const escaped = html.slice(0, 4000).replace(/<\/?(p|br|div|li|h\d|td)\b[^>]*>/g, " ").replace(/<[^>]*>?/g, "").trim();
  if (!escaped.includes("&")) return escaped;
  return new DOMParser().parseFromString(policy().createHTML(escaped), "text/html").body.textContent ?? "";
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}
