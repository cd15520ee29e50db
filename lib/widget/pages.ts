import { asRecord, type UnknownRecord } from "../util/as-record.ts";
import { valueAt } from "./placeholders.ts";
import type { FeedRequest } from "./request.ts";

/** One answer of the service. */
export interface Page {
  answer: unknown;
  items: unknown[];
  /** What was asked for. */
  query: URLSearchParams;
  isSanitised: boolean;
  /** Whether the service has items past these. */
  hasNext: boolean;
}

/** Calls a URL of the service. It rejects where the answer is an error. */
export type Call = (url: string) => Promise<unknown>;

/** Gets the page of that number, counted from 0. */
export async function loadPage(request: FeedRequest, number: number, call: Call): Promise<Page> {
  const { options: { limit = 0, layout }, route, template, isSource, isTrimmed, itemsPath } = request;
  const query = new URLSearchParams(request.query);
  const offset = Number(query.get("offset")) + number * limit;
  if (number) query.set("offset", `${offset}`);
  const ask = (changes: Record<string, string> = {}): Promise<unknown> => {
    const changed = new URLSearchParams(query);
    for (const name in changes) changed.set(name, changes[name]);
    return call(`${route}?${changed}`);
  };
  // The service refuses `as=feed` for a source that it does not sanitise, however much like a feed it looks.
  const askAsFeed = (changes?: Record<string, string>): Promise<unknown> =>
    ask({ ...changes, ...isSource && { as: "feed" } }).catch((error) => {
      if (error.code !== "bad_request") throw error;
    });

  const vouched = isSource && template?.content.querySelector("[data-html]") ? await askAsFeed() : undefined;
  const answer = vouched ?? await ask();
  let items = itemsOf(answer, itemsPath, Boolean(template));
  const total = Number(asRecord(answer)._total);

  // Content is most of a feed's weight, so it is asked for only where an entry has no other words to show.
  const showsSummary = layout === "list" || layout === "cards";
  const lacksWords = ({ title, summary }: UnknownRecord): boolean => showsSummary ? !summary : !title;
  if (!template && isTrimmed && total && items.map(asRecord).some(lacksWords)) {
    const contents = itemsById(await askAsFeed({ fields: "summary,content_html" }));
    items = items.map(asRecord).map((item) => ({ ...contents.get(item.id), ...item }));
  }
  return { answer, items, query, isSanitised: !isSource || Boolean(vouched), hasNext: offset + limit < total };
}

/** The items of a feed that the service gave. */
export function itemsById(feed: unknown): Map<unknown, UnknownRecord> {
  const { items = [] } = asRecord(feed) as { items?: UnknownRecord[] };
  return new Map(items.map((item) => [item.id, item]));
}

function itemsOf(answer: unknown, path: string, isTemplate: boolean): unknown[] {
  const found = valueAt(answer, path);
  if (Array.isArray(found)) return found;
  if (!isTemplate) throw new Error("This source does not give a feed.");
  // An empty XML element is "".
  if (found === null || found === "") return [];
  if (typeof found === "object") return [found];
  const keys = Object.keys(asRecord(answer)).slice(0, 30).join(", ");
  throw new Error(
    `The items attribute must lead to an array or an object, and "${path}" does not. The answer has: ${keys}`,
  );
}
