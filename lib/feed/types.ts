/** A feed in the shape of JSON Feed 1.1. Text fields are plain text; URLs are absolute, `http:` or `https:`. */
export interface JsonFeed {
  /** Always `https://jsonfeed.org/version/1.1`. */
  version: string;
  /** The feed's name; empty where it has none. */
  title: string;
  /** The site that the feed describes. */
  home_page_url?: string;
  /** Where the feed was read from. */
  feed_url?: string;
  /** What the feed is about. */
  description?: string;
  /** The feed's large picture. */
  icon?: string;
  /** The feed's small picture. */
  favicon?: string;
  /** The authors of the feed, and of any item that names none. */
  authors?: JsonFeedAuthor[];
  /** The language tag, as written. */
  language?: string;
  /** For a table, the keys of its items' `_fields`, in the order of the columns. */
  _columns?: string[];
  /** For one table without a `map`, the column that each member of its items is made of. */
  _member_columns?: Partial<
    Record<"title" | "url" | "description" | "image" | "date" | "tags" | "start" | "end" | "place", string>
  >;
  /** Present for a calendar, and for a merge of calendars. */
  _calendar?: true;
  /** Every item, in the publisher's order; a calendar's are soonest first. */
  items: JsonFeedItem[];
  /** From the service, where items were chosen: how many there were before `offset` and `limit`. */
  _total?: number;
  /** From the service, with `filters`: the values of each name, and how many of the chosen items have each. */
  _filters?: Record<string, { value: string; count: number }[]>;
  /** From the service: the feeds of a merge that could not be read. A saved widget's have no `url`. */
  _errors?: { url?: string; code: string; message: string }[];
}

/** A table's columns by what they give its items. It has `start` where its rows are events. */
export type MemberColumns = NonNullable<JsonFeed["_member_columns"]>;

/** One entry of a feed. */
export interface JsonFeedItem {
  /** Unique in the feed, and the same on the next fetch. */
  id: string;
  /** The item's own page. */
  url?: string;
  /** A page elsewhere that the item is about. */
  external_url?: string;
  /** The headline. */
  title?: string;
  /** A short description. */
  summary?: string;
  /** The summary as safe HTML, where it has markup and is not also the content. */
  _summary_html?: string;
  /** The content, safe to assign to `innerHTML`; empty where there is none. */
  content_html: string;
  /** The content as plain text, where a JSON Feed gave it so. */
  content_text?: string;
  /** The item's best picture. */
  image?: string;
  /** What `image` shows, for its `alt`. */
  _image_alt?: string;
  /** Set where the item's media are rated adult, or its text is behind a content warning. */
  _sensitive?: true;
  /** The words of that warning. `summary` then holds only the warning, with its label. */
  _warning?: string;
  /** The summary of the text behind that warning. */
  _hidden_summary?: string;
  /** A picture to show above the item. */
  banner_image?: string;
  /** UTC in whole seconds, as `2024-03-05T09:30:00Z`. */
  date_published?: string;
  /** The last change, in the form of `date_published`. */
  date_modified?: string;
  /**
   * Set where the item's date is a time of day that falls on midnight UTC, which otherwise stands for a whole day.
   * It is `local` where a table's time names no zone, and so is written as UTC but meant as typed.
   */
  _timed?: true | "local";
  /** Who wrote it. */
  authors?: JsonFeedAuthor[];
  /** Its categories. */
  tags?: string[];
  /** The language tag, as written. */
  language?: string;
  /** Every enclosure. */
  attachments?: JsonFeedAttachment[];
  /** From the service: the feed that an item came from, in a merge or under a label. A saved widget's has no `url`. */
  _source?: { title: string; url?: string };
  /** A row's cells by their headings, or the values that a source's `map` names. They are not HTML, nor sanitised. */
  _fields?: Record<string, unknown>;
  /** Set where a table's row does not fit the headings, so that its cells may be under the wrong ones. */
  _misfit?: true;
  /** When and where it takes place, if it is an event. */
  _event?: JsonFeedEvent;
}

/** The time and place of one occurrence of an event. */
export interface JsonFeedEvent {
  /** An instant such as `2027-01-05T19:30:00Z`; for an all-day event, a date such as `2027-01-05`. */
  start: string;
  /** In the form of `start`, and exclusive: an event of one day ends on the next. */
  end: string;
  /** Whether it takes whole days. */
  all_day: boolean;
  /** The place, as plain text. */
  location?: string;
  /** The event's IANA zone, else the calendar's, where one is known. */
  timezone?: string;
}

/** The author of a feed or item. */
export interface JsonFeedAuthor {
  /** The name, without an e-mail address unless that is all there is. */
  name?: string;
  /** The author's site. */
  url?: string;
  /** The author's picture. */
  avatar?: string;
}

/** A file that comes with an item, such as a podcast's audio. */
export interface JsonFeedAttachment {
  /** Where the file is. */
  url: string;
  /** Its media type; `application/octet-stream` where the feed does not say. */
  mime_type: string;
  /** Its name. */
  title?: string;
  /** Its size. */
  size_in_bytes?: number;
  /** How long it plays. */
  duration_in_seconds?: number;
}

/** A feed with what the service needs to know about the document that it came from. */
export interface ReadFeed {
  feed: JsonFeed;
  /** The dialect, in the Google Feed API's spelling: `rss20`, `atom10` and so on, or `json`, or `ical`. */
  format: string;
  /** False where the document stops before its end. */
  complete: boolean;
  misfits?: Misfits;
}

/** The rows of a table that do not fit its headings. Only the owner is told of them. */
export interface Misfits {
  count: number;
  /** The lines of the file on which the first few start. */
  lines: number[];
  /** Whether they were left out of the feed. If not, their items have `_misfit`. */
  areLeftOut: boolean;
}
