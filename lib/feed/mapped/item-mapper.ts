import { BaseUrl } from "../../html/base-url.ts";
import { guessText, htmlToSummary, unfold } from "../../html/text.ts";
import { toText } from "../../util/placeholders.ts";
import { cleanText } from "../../xml/charset.ts";
import { decodeEntities } from "../../xml/entities.ts";
import { isTimedMidnight } from "../dates/parse-date.ts";
import { nonEmpty, SUMMARY_LENGTH } from "../fields.ts";
import {
  hasMarkup,
  readDescription,
  readHtml,
  readLink,
  readPicture,
  readTags,
  type RecordContent,
  setMember,
} from "../record-values.ts";
import { withoutFooter } from "../summary/footer.ts";
import { columnDateReader, type DateOrder } from "../table/column-dates.ts";
import { eventOf, instantOf, type Moment, readMoment } from "../table/moments.ts";
import type { JsonFeedItem } from "../types.ts";
import { mappedValueAt } from "./paths.ts";
import { compilePattern, type Pattern } from "./pattern.ts";
import { textAt } from "./records.ts";

/** The names in a `map` that are members of the item. */
const MEMBERS = [
  "id",
  "title",
  "url",
  "summary",
  "content_html",
  "image",
  "date_published",
  "date_modified",
  "tags",
  "author",
];
/** These are members only of an event, which is an item that has a start. */
const EVENT_MEMBERS = ["start", "end", "location"];
/** From here on, a number is milliseconds since 1970. As seconds it would be in the year 5138. */
const FIRST_MILLISECONDS = 1e11;

/** How to read the records. */
export interface MapperOptions {
  /** They are the rows of a table, which people type. */
  isTable: boolean;
  /** They are from XML or CSV. */
  isText: boolean;
  dateOrder?: DateOrder;
  /** Takes secrets out of text, which must happen before it is shortened. */
  redact(text: string): string;
}

/** Makes items of records. An item holds only what the `map` names. */
export class ItemMapper {
  /** The names in the `map` that go into `_fields`. */
  readonly fieldNames: string[];
  /** The `map` names no title and no text, so its items are the rows of a table. */
  readonly givesRows: boolean;
  readonly #members: Record<string, Pattern | undefined> = {};
  readonly #fields: [name: string, pattern: Pattern][] = [];
  readonly #options: MapperOptions;
  /** The source's address is hidden, so no relative link may be resolved against it. */
  readonly #base = BaseUrl.of(undefined);
  readonly #dateReaders: Record<"published" | "modified" | "event", (text: string) => string | undefined>;

  /** `records` are all those of the answer, since one's date may settle how another's is to be read. */
  constructor(map: Record<string, string>, records: unknown[], options: MapperOptions) {
    const members = Object.hasOwn(map, "start") ? [...MEMBERS, ...EVENT_MEMBERS] : MEMBERS;
    for (const [name, text] of Object.entries(map)) {
      const pattern = compilePattern(text, options.isText ? textAt : mappedValueAt, name === "url" || name === "image");
      if (members.includes(name)) this.#members[name] = pattern;
      else this.#fields.push([name, pattern]);
    }
    this.fieldNames = this.#fields.map(([name]) => name);
    this.givesRows = !["title", "summary", "content_html"].some((name) => this.#members[name]);
    this.#options = options;
    const readerOf = (...patterns: (Pattern | undefined)[]): (text: string) => string | undefined =>
      columnDateReader(
        () => patterns.flatMap((pattern) => records.map((record) => this.#text(pattern?.(record)))),
        options.dateOrder,
      );
    const { date_published, date_modified, start, end } = this.#members;
    this.#dateReaders = {
      published: readerOf(date_published),
      modified: readerOf(date_modified),
      event: readerOf(start, end),
    };
  }

  /** Member by member, which is several times faster than `compact`, and this runs for every record. */
  toItem(record: unknown): JsonFeedItem {
    const members = this.#members;
    const item = { id: this.#text(members.id?.(record)) } as JsonFeedItem;
    const url = members.url && readLink(this.#text(members.url(record)), this.#base);
    if (url) item.url = url;
    const titlePattern = this.givesRows ? this.#fields[0]?.[1] : members.title;
    const title = titlePattern && guessText(this.#text(titlePattern(record)));
    if (title) item.title = title;
    const picture = this.#addContent(item, record);
    const image = (members.image && readPicture(this.#text(firstOf(members.image(record))), this.#base)) || picture;
    if (image) item.image = image;
    const start = members.start && this.#date(members.start, record, "event");
    const published = this.#date(members.date_published, record, "published") ?? start;
    if (published) item.date_published = instantOf(published);
    const modified = this.#date(members.date_modified, record, "modified");
    if (modified) item.date_modified = instantOf(modified);
    const dated = published ?? modified;
    if (dated && dated !== start && isTimedMidnight(instantOf(dated), dated.text)) item._timed = true;
    const authors = members.author && this.#names(members.author(record));
    if (authors) item.authors = authors.map((name) => ({ name }));
    const labels = members.tags?.(record);
    const tags = Array.isArray(labels) ? this.#names(labels) : readTags(decodeEntities(this.#text(labels)));
    if (tags) item.tags = tags;
    if (start) {
      const location = guessText(this.#text(members.location?.(record)));
      item._event = eventOf(start, this.#date(members.end, record, "event"), {
        location,
        endsOnLastDay: this.#options.isTable,
      });
    }
    if (this.#fields.length) item._fields = this.#fieldsOf(record);
    return item;
  }

  /** Adds the summary and the content, each standing in for the other. Gives the content's picture. */
  #addContent(item: JsonFeedItem, record: unknown): string | undefined {
    const summary = this.#text(this.#members.summary?.(record));
    const html = this.#text(this.#members.content_html?.(record));
    const read = (text: string): RecordContent =>
      readDescription(hasMarkup(text) ? text : decodeEntities(text), this.#base, item.url);
    const content = html.includes("<")
      ? readHtml(html, this.#base, item.url)
      : html || summary
      ? read(html || summary)
      : undefined;
    const whole = summary || html;
    const body = whole.includes("</a>") ? withoutFooter(whole, item) : whole;
    let words = content?.summary;
    if (summary && html && summary !== html) words = hasMarkup(summary) ? htmlToSummary(body) : decodeEntities(summary);
    else if (body !== whole) words = htmlToSummary(body, SUMMARY_LENGTH);
    if (words) item.summary = words;
    item.content_html = content?.html ?? "";
    return content?.picture;
  }

  #fieldsOf(record: unknown): Record<string, unknown> {
    const fields = {};
    for (const [name, pattern] of this.#fields) {
      const value = pattern(record);
      if (value !== undefined) setMember(fields, name, value);
    }
    return fields;
  }

  #date(
    pattern: Pattern | undefined,
    record: unknown,
    column: "published" | "modified" | "event",
  ): Moment & { text: string } | undefined {
    const value = pattern?.(record);
    const time = typeof value === "number" && new Date(Math.abs(value) < FIRST_MILLISECONDS ? value * 1000 : value);
    // A small number is a year or a date without dashes, and 0 is how many APIs say "none".
    const text = time && Math.abs(value) >= 1e8 ? time.toJSON() ?? "" : this.#text(value);
    const moment = text ? readMoment(text, this.#dateReaders[column]) : undefined;
    return moment && { ...moment, text };
  }

  #names(value: unknown): string[] | undefined {
    const names = (Array.isArray(value) ? value : [value]).map((each) => unfold(decodeEntities(this.#text(each))));
    return nonEmpty([...new Set(names)].filter(Boolean));
  }

  #text(value: unknown): string {
    if (value === undefined) return "";
    return this.#options.redact(cleanText(typeof value === "string" ? value : toText(value)).trim());
  }
}

function firstOf(value: unknown): unknown {
  return Array.isArray(value) ? value[0] : value;
}
