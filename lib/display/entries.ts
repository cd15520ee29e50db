import { languageOf } from "../options/checks.ts";
import { asRecord, type UnknownRecord } from "../util/as-record.ts";
import { DAY } from "./clock.ts";

/** What the widget shows of an item. */
export interface Entry {
  /** The item's title, or its first words if it has none. */
  title: string;
  /** The text of a post that has no title, as on a microblog. */
  post: string;
  url: string | undefined;
  summary: string;
  image: string | undefined;
  imageAlt: string;
  /** Whether the picture and `hiddenSummary` must wait until the visitor asks for them. */
  isSensitive: boolean;
  /** The words behind a content warning. */
  hiddenSummary: string;
  audio: string | undefined;
  /** How long `audio` plays, in seconds, or 0 if that is unknown. */
  duration: number;
  date: Date | undefined;
  /** Whether `date` is a whole day, which is the same for every reader. */
  isDay: boolean;
  event: EntryEvent | undefined;
  place: string;
  /** The feed that it came from, where several are merged or it has a label. */
  source: string;
  language: string | undefined;
  /** The cells of a sheet's row, or an API's mapped values. */
  fields: UnknownRecord;
  /** For a row, the column that each member was made of. */
  columns: UnknownRecord;
  /** The keys of `fields` that `show` names. */
  shown?: string[];
}

/** When an event takes place. An all-day event runs from midnight UTC to midnight UTC. */
export interface EntryEvent {
  start: Date;
  end: Date;
  isAllDay: boolean;
  timeZone: string;
}

/** What making an entry needs besides its item. */
export interface EntryContext {
  feedLanguage: unknown;
  /** The feed's `_member_columns`. */
  columns?: unknown;
  /** The details to leave out. */
  hide: readonly string[];
  untitled: string;
  wordsOf(html: string): string;
  /**
   * Whether the item may come straight from an API. The service gives an item a summary wherever it can, but a raw
   * item's must be made from its content.
   */
  isRaw?: boolean;
}

const TITLE_LENGTH = 90;
export const SUMMARY_LENGTH = 500;

/** A named source passes on whatever its upstream sent, so every field is checked here. */
export function toEntry(item: UnknownRecord, context: EntryContext): Entry {
  const { feedLanguage, hide, untitled, wordsOf, isRaw } = context;
  const unlessHidden = (detail: string, value: unknown): string => hide.includes(detail) ? "" : text(value);
  const title = text(item.title);
  const warning = text(item._warning);
  const summary = warning || text(item.summary) ||
    (title && !isRaw ? "" : text(item.content_text) || wordsOf(text(item.content_html)));
  const post = title ? "" : summary;
  const imageAlt = text(item._image_alt);
  const attachments = Array.isArray(item.attachments) ? item.attachments.map(asRecord) : [];
  const audio = attachments.find(({ mime_type }) => /^audio\//i.test(text(mime_type)));
  return {
    title: title || firstWords(post || imageAlt, TITLE_LENGTH) || untitled,
    post: firstWords(post, SUMMARY_LENGTH),
    url: webUrl(item.url) ?? webUrl(item.external_url),
    summary: title && firstWords(unlessHidden("summary", summary), SUMMARY_LENGTH),
    image: webUrl(unlessHidden("image", item.image)),
    imageAlt,
    isSensitive: Boolean(item._sensitive || warning),
    hiddenSummary: firstWords(text(item._hidden_summary), SUMMARY_LENGTH),
    audio: webUrl(unlessHidden("audio", audio?.url)),
    duration: Number(audio?.duration_in_seconds) || 0,
    date: dateOf(item),
    isDay: isDay(text(item.date_published) || text(item.date_modified), item),
    event: eventOf(asRecord(item._event)),
    place: unlessHidden("place", asRecord(item._event).location),
    source: firstWords(unlessHidden("source", asRecord(item._source).title), TITLE_LENGTH),
    language: languageOf(text(item.language) || text(feedLanguage)),
    fields: asRecord(item._fields),
    columns: asRecord(context.columns),
  };
}

/** A URL that is safe to link to. */
export function webUrl(value: unknown): string | undefined {
  return /^https?:\/\//i.test(text(value)) ? text(value) : undefined;
}

/** The item's date, if it has one that can be read. */
export function dateOf(item: UnknownRecord): Date | undefined {
  return toDate(text(item.date_published) || item.date_modified);
}

/** Whether one of an item's dates had no time. The service and many APIs write such a date as midnight UTC. */
export function isDay(date: string, item: UnknownRecord): boolean {
  const hasTime = item._timed || asRecord(item._event).all_day === false;
  return !date.includes(":") || !hasTime && /[T ]00:00/.test(date) && Date.parse(date) % DAY === 0;
}

/** Cuts between words, in languages without spaces too. One very long word is cut between its letters. */
export function firstWords(words: string, maxLength: number): string {
  if (words.length <= maxLength) return words;
  const startOfLast = (granularity: "word" | "grapheme"): number =>
    new Intl.Segmenter("en", { granularity }).segment(words.slice(0, 2 * maxLength)).containing(maxLength)!.index;
  const wordStart = startOfLast("word");
  return words.slice(0, wordStart > maxLength / 2 ? wordStart : startOfLast("grapheme")).replace(/[\s.,;:…]*$/, "…");
}

function eventOf(event: UnknownRecord): EntryEvent | undefined {
  const start = toDate(event.start);
  const end = toDate(event.end)!;
  return start &&
    { start, end: end > start ? end : start, isAllDay: event.all_day === true, timeZone: text(event.timezone) };
}

function toDate(value: unknown): Date | undefined {
  const date = new Date(text(value));
  return isNaN(+date) ? undefined : date;
}

function text(value: unknown): string {
  return typeof value === "string" ? value : "";
}
