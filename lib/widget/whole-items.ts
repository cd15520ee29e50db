import { FIELDS } from "../feed/choose/choice.ts";
import { asRecord, type UnknownRecord } from "../util/as-record.ts";
import type { Page } from "./pages.ts";

/**
 * The feed for the `load` event, with whole items though the widget asked for less. An element cannot tell what its
 * listeners will read, and a member cannot be awaited. So the first read of one that was left out fetches the rest and
 * waits for it. `onBlocked` is called if the page's CSP forbids that.
 */
export function withWholeItems({ answer, query }: Page, route: string, onBlocked: () => void): unknown {
  const feed = asRecord(answer);
  const asked = query.get("fields")!.split(",");
  if (!feed._total || !Array.isArray(feed.items)) return answer;

  const fetchWhole = (): unknown => {
    const whole = new URLSearchParams(query);
    whole.delete("fields");
    const request = new XMLHttpRequest();
    try {
      request.open("GET", `${route}?${whole}`, false);
      request.send();
      return JSON.parse(request.responseText);
    } catch {
      onBlocked();
    }
  };
  let wholeItems: Map<unknown, UnknownRecord> | undefined;
  const items = feed.items.map((partial: UnknownRecord) => {
    const item = { ...partial };
    for (const name of FIELDS.filter((name) => !asked.includes(name) && !(name in item))) {
      Object.defineProperty(item, name, {
        enumerable: true,
        configurable: true,
        get: () => (wholeItems ??= itemsById(fetchWhole())).get(item.id)?.[name],
        set: (value) => Object.defineProperty(item, name, { value, writable: true }),
      });
    }
    return item;
  });
  return { ...feed, items };
}

function itemsById(feed: unknown): Map<unknown, UnknownRecord> {
  const { items = [] } = asRecord(feed) as { items?: UnknownRecord[] };
  return new Map(items.map((item) => [item.id, item]));
}
