import { asRecord, type UnknownRecord } from "../util/as-record.ts";

/** What the widget shows of an item. */
export interface Entry {
  title: string;
  url: string | undefined;
  summary: string;
  image: string | undefined;
  audio: string | undefined;
  date: Date | undefined;
  /** The feed that it came from, where several are merged. */
  source: string;
  language: string | undefined;
}

const UNTITLED_LENGTH = 90;
export const SUMMARY_LENGTH = 500;

/** A named source passes on whatever its upstream sent, so every field is checked here. */
export function toEntry(item: UnknownRecord, feedLanguage: unknown, wordsOf: (html: string) => string): Entry {
  const words = text(item.summary) || text(item.content_text) || wordsOf(text(item.content_html));
  const title = text(item.title);
  const fitsAsTitle = !title && words.length <= UNTITLED_LENGTH;
  const attachments = Array.isArray(item.attachments) ? item.attachments.map(asRecord) : [];
  return {
    // Posts on microblogs have no title, so their first words stand in.
    title: title ||
      (fitsAsTitle ? words || "Untitled" : `${words.slice(0, UNTITLED_LENGTH).replace(/[.,;:]*\s\S*$/, "")}…`),
    url: webUrl(item.url) ?? webUrl(item.external_url),
    summary: fitsAsTitle ? "" : words.slice(0, SUMMARY_LENGTH),
    image: webUrl(item.image),
    audio: webUrl(attachments.find(({ mime_type }) => /^audio\//i.test(text(mime_type)))?.url),
    date: dateOf(item),
    source: text(asRecord(item._source).title),
    language: text(item.language) || text(feedLanguage) || undefined,
  };
}

/** A URL that is safe to link to. */
export function webUrl(value: unknown): string | undefined {
  return /^https?:\/\//i.test(text(value)) ? text(value) : undefined;
}

/** The item's date, if it has one that can be read. */
export function dateOf(item: UnknownRecord): Date | undefined {
  const date = new Date(text(item.date_published) || text(item.date_modified));
  return isNaN(+date) ? undefined : date;
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}
