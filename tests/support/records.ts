import { readTable } from "../../lib/sources/decoding/read-records.ts";
import { MAX_BODY_BYTES } from "../../lib/util/limits.ts";
import { decodeText } from "../../lib/xml/charset.ts";
import { padOnWeb } from "./web.ts";

const CSV_URL = "https://shop.example/data/prices.csv";

/** The feed that a CSV file gives, or `undefined` if it is no table. */
export const csvFeed = (file: string | Uint8Array) =>
  readTable(decodeText(file), { url: CSV_URL, firstUrl: CSV_URL, maxBytes: MAX_BODY_BYTES })?.feed;

/** The app with one source, `api`, whose upstream gives `pad.pages["/api"]`. An answer that is no text is sent as JSON. */
export function padWithApi(answer, definition, options = {}) {
  const pages = {
    "/api": typeof answer === "string" || typeof answer === "function" ? answer : JSON.stringify(answer),
  };
  const sources = { api: { url: "https://notes.example/api", format: "json", ...definition } };
  return { ...padOnWeb(pages, { sources, ...options }), pages };
}

/** What `/sources/api` answers. */
export const mapped = (answer, definition, options = {}) =>
  padWithApi(answer, definition, options).json("/sources/api");
