// The entry of /jsapi: the part of Google's loader that pages used for feeds.
import { jsonp } from "../../../../lib/loader/jsonp.ts";

interface Envelope {
  responseData: { feed: unknown } | null;
  responseDetails: string | null;
  responseStatus: number;
}
type Callback = (() => void) | string;
interface Module {
  name: string;
  callback?: Callback;
}

const TIMEOUT_MS = 30_000;
const { src, nonce } = document.currentScript as HTMLScriptElement;
const globals = globalThis as unknown as Record<string, unknown>;

class Feed {
  static JSON_FORMAT = "json";
  static XML_FORMAT = "xml";
  static MIXED_FORMAT = "json_xml";
  static DEFAULT_NUM_ENTRIES = 4;
  static MAX_ENTRIES = -1;
  readonly #url: string;
  #count = Feed.DEFAULT_NUM_ENTRIES;

  constructor(url: string) {
    this.#url = url;
  }

  setNumEntries(count: number): void {
    this.#count = count;
  }

  /** The service keeps no history. */
  includeHistoricalEntries(): void {}

  /** Results are always JSON. */
  setResultFormat(): void {}

  load(callback: (result: unknown) => void): void {
    const url = new URL(`ajax/services/feed/load?v=1.0&num=${this.#count}&q=${encodeURIComponent(this.#url)}`, src);
    const fail = (code: number, message: string | null): void =>
      callback({ error: { code, message }, status: { code } });
    jsonp<Envelope>(url.href, {
      nonce,
      timeout: TIMEOUT_MS,
      on: {
        success: ({ responseData: data, responseDetails, responseStatus: code }) =>
          data ? callback({ feed: data.feed, status: { code } }) : fail(code, responseDetails),
        failure: () => fail(503, "The feed service did not answer."),
      },
    });
  }
}

/** Google's loader always called back later, so pages may define the function after they name it. */
function callSoon(callback: Callback | null | undefined): void {
  if (!callback) return;
  setTimeout(() => (typeof callback === "string" ? globals[callback] as () => void : callback)());
}

function whenParsed(callback: Callback | null | undefined): void {
  if (document.readyState !== "loading") callSoon(callback);
  else document.addEventListener("DOMContentLoaded", () => callSoon(callback));
}

function load(name: string, _version?: string, options?: { callback?: Callback }): void {
  if (name === "feeds") whenParsed(options?.callback);
  // Not thrown: the page's next line may well be the one that loads feeds.
  else console.error(`feedpad's /jsapi offers only "feeds". Load "${name}" with a script tag of its own.`);
}

// Other Google scripts, such as Maps, share this global.
Object.assign(globals.google ??= {}, { load, setOnLoadCallback: whenParsed, feeds: { Feed } });

const { searchParams } = new URL(src);
whenParsed(searchParams.get("callback"));
for (const module of JSON.parse(searchParams.get("autoload") ?? "{}").modules as Module[] ?? []) {
  load(module.name, "1", module);
}
