// Shared by the news demo's server and browser halves, so that both show the same results.
import { asRecord } from "../../lib/util/as-record.ts";
import { webUrl } from "../../lib/display/entries.ts";

export const NEWS_LIMIT = 20;

export interface Article {
  title: string;
  url: string | undefined;
  day: string;
  summary: string;
}

/** The articles in a feed, or in a list that a source picked from one. */
export function articlesOf(data: unknown): Article[] {
  const items = asRecord(data).items ?? data;
  return (Array.isArray(items) ? items : []).slice(0, NEWS_LIMIT).map(asRecord).map((item) => {
    const date = new Date(`${item.date_published ?? item.date_modified}`);
    return {
      title: `${item.title ?? "Untitled"}`,
      url: webUrl(item.url),
      day: isNaN(+date) ? "" : date.toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" }),
      summary: `${item.summary ?? ""}`,
    };
  });
}

export function describeResults({ length }: Article[], words: string): string {
  return `${length || "No"} ${length === 1 ? "result" : "results"} for “${words}”.`;
}
