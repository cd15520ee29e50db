// JSON Schemas of the answers.
import { ERROR_STATUS } from "../../lib/util/errors.ts";

/** A JSON Schema, or any other part of the document. */
export type Part = Record<string, unknown>;

export const text = { type: "string" };
const url = { type: "string", pattern: "^https?://" };
const date = { type: "string", pattern: "^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ$" };
const dateOrDay = { type: "string", pattern: "^\\d{4}-\\d\\d-\\d\\d(T\\d\\d:\\d\\d:\\d\\dZ)?$" };
const number = { type: "number" };
const code = { enum: Object.keys(ERROR_STATUS) };

export const ref = (name: string): Part => ({ $ref: `#/components/schemas/${name}` });
const list = (items: Part): Part => ({ type: "array", items });
const texts = (names: string): Record<string, Part> => Object.fromEntries(names.split(" ").map((name) => [name, text]));

function object(required: Record<string, Part>, optional: Record<string, Part> = {}): Part {
  return { type: "object", required: Object.keys(required), properties: { ...required, ...optional } };
}

const authors = list(object({}, { name: text, url, avatar: url }));
const googleEntry = { ...texts("title link author publishedDate contentSnippet content"), categories: list(text) };
const succeeded = { responseDetails: { type: "null" }, responseStatus: { const: 200 } };

export const SCHEMAS: Record<string, Part> = {
  Error: object({ error: object({ code, message: text, status: { type: "integer" } }) }),
  Feed: object({ version: { const: "https://jsonfeed.org/version/1.1" }, title: text, items: list(ref("Item")) }, {
    ...texts("description language"),
    home_page_url: url,
    feed_url: url,
    icon: url,
    favicon: url,
    authors,
    _columns: list(text),
    _member_columns: object({}, texts("title url description image date tags start end place")),
    _calendar: { const: true },
    _total: { type: "integer" },
    _filters: { type: "object", additionalProperties: list(object({ value: text, count: { type: "integer" } })) },
    _errors: list(object({ code, message: text }, { url: text })),
  }),
  Item: object(texts("id"), {
    ...texts("title summary _summary_html content_html content_text language"),
    url,
    external_url: url,
    image: url,
    ...texts("_image_alt _warning _hidden_summary"),
    _sensitive: { const: true },
    banner_image: url,
    date_published: date,
    date_modified: date,
    _timed: { enum: [true, "local"] },
    authors,
    tags: list(text),
    attachments: list(
      object({ url, mime_type: text }, { title: text, size_in_bytes: number, duration_in_seconds: number }),
    ),
    _fields: { type: "object" },
    _misfit: { const: true },
    _event: object({ start: dateOrDay, end: dateOrDay, all_day: { type: "boolean" } }, texts("location timezone")),
    _source: object({ title: text }, { url }),
  }),
  Rss2json: object({
    status: { const: "ok" },
    feed: object(texts("url title link author description image")),
    items: list(object({
      ...texts("title pubDate link guid author thumbnail description content"),
      enclosure: object({}, { link: url, type: text, length: number, duration: number, thumbnail: url, image: url }),
      categories: list(text),
    })),
  }),
  Rss2jsonError: object({ status: { const: "error" }, message: text }),
  GoogleFeed: object({
    responseData: object({}, {
      xmlString: text,
      feed: object({
        ...texts("feedUrl title link author description type"),
        entries: list(
          object(googleEntry, {
            mediaGroups: list(
              object({ contents: list(object({ url, type: text, medium: text, thumbnails: list(object({ url })) })) }),
            ),
          }),
        ),
      }),
    }),
    ...succeeded,
  }),
  GoogleLookup: object({
    responseData: object({ query: text, url: { ...url, type: ["string", "null"] } }),
    ...succeeded,
  }),
  GoogleFeedError: object({ responseData: { type: "null" }, responseDetails: text, responseStatus: { const: 400 } }),
  Feedrapp: object({
    responseData: object({
      feed: object({
        ...texts("feedUrl title link author description"),
        entries: list(object(googleEntry, { thumbnail: url, enclosure: object({ url, type: text, length: number }) })),
      }),
    }),
    ...succeeded,
  }),
  FeedrappError: object({
    responseData: object({ feed: { type: "null" } }),
    responseDetails: object({ message: text }),
    responseStatus: { const: 400 },
  }),
  Flickr: object({
    ...texts("title link description modified generator"),
    items: list(
      object({
        ...texts("title link date_taken description published author author_id tags"),
        media: object({ m: text }),
      }),
    ),
  }),
  FlickrError: object({
    stat: { const: "fail" },
    code: { type: "integer" },
    message: text,
    items: { type: "array", maxItems: 0 },
  }),
  Health: { ...object({ status: { const: "ok" }, store: { enum: ["kv", "memory"] } }), additionalProperties: number },
};
