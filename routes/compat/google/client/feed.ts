import { type GoogleResult, request } from "./request.ts";

/** One entry. Its strings are safe as HTML, and may hold entities. */
export interface ResultEntry {
  title: string;
  link: string;
  author: string;
  publishedDate: string;
  contentSnippet: string;
  /** Its element, in the mixed format. */
  xmlNode?: Element;
  /** Set by `FeedControl.createHtml`. */
  html?: HTMLElement;
}

/** What `Feed.load` gives. In the XML format it has no `feed`. */
interface FeedData {
  feed?: { title?: string; link?: string; entries: ResultEntry[] };
  xmlString?: string;
  xmlDocument?: Document | null;
}

/** `google.feeds.Feed`. */
export class Feed {
  static JSON_FORMAT = "json";
  static XML_FORMAT = "xml";
  static MIXED_FORMAT = "json_xml";
  static DEFAULT_NUM_ENTRIES = 4;
  static MAX_ENTRIES = -1;
  readonly #url: string;
  #count = Feed.DEFAULT_NUM_ENTRIES;
  #format = Feed.JSON_FORMAT;

  constructor(url: string) {
    this.#url = url;
  }

  setNumEntries(count: number): void {
    this.#count = count;
  }

  /** The service keeps no history. */
  includeHistoricalEntries(): void {}

  setResultFormat(format: string): void {
    this.#format = format === Feed.XML_FORMAT || format === Feed.MIXED_FORMAT ? format : Feed.JSON_FORMAT;
  }

  load(callback: (result: FeedData & GoogleResult) => void): void {
    const params = { num: String(this.#count), output: this.#format, q: this.#url };
    request<FeedData>("load", params, { feed: { entries: [] }, xmlDocument: null }, (result) => {
      addXmlNodes(result);
      callback(result);
    });
  }
}

function addXmlNodes(result: FeedData): void {
  if (!result.xmlString) return;
  result.xmlDocument = new DOMParser().parseFromString(result.xmlString, "text/xml");
  const nodes = result.xmlDocument.querySelectorAll("item, entry");
  result.feed?.entries.forEach((entry, index) => entry.xmlNode = nodes[index]);
}

/** Gives the address of a page's feed as `url`, which is null where it has none. */
export function lookupFeed(query: string, callback: (result: GoogleResult) => void): void {
  request("lookup", { q: query }, { query, url: null }, callback);
}

/** Calls back with an error, since the service has no search index. */
export function findFeeds(query: string, callback: (result: GoogleResult) => void): void {
  request("find", { q: query }, { query, entries: [] }, callback);
}
