// The owner's preview of what a design publishes once it is saved. The service works that out, as it will then.
import { isSignedIn } from "../owner/session.ts";
import { type Design, widgetOf } from "./design.ts";
import type { Draft } from "./draft.ts";

/** The service refuses a much longer query. The preview of such a design reads the whole feed instead. */
const LONGEST_QUERY = 12_000;
/** What a visitor may ask of a saved widget. */
const VISITORS_CHOICES = ["offset", "limit", "fields", "theme", "q", "where", "sort_by", "item"];
/** These stay on the service, which would take them for a visitor's if the preview sent them. */
const OWNERS_ONLY = ["source", "params", "offset", "q", "where", "sort-by", "item"];

/** The query for `/preview/items` and `/preview/frame`, if the design can be saved. */
export function publishedQuery({ saved }: Draft, design: Design): string | undefined {
  const query = `${new URLSearchParams({
    widget: JSON.stringify(widgetOf(design)),
    ...saved && { name: saved.name },
  })}`;
  return isSignedIn() && !design.obstacle && query.length <= LONGEST_QUERY ? query : undefined;
}

/** The design as a page gets it from a saved widget, whose addresses and choices stay on the service. */
export function asOnPage(design: Design): Design {
  const attributes = Object.entries(design.attributes).filter(([name]) => !OWNERS_ONLY.includes(name));
  return { ...design, attributes: { ...Object.fromEntries(attributes), url: "saved" } };
}

/** Turns what the preview asks of `/feed` or `/embed` into a request for the same page of what is published. */
export function publishedPath(asked: string, query: string): string {
  const choices = [...new URLSearchParams(asked.slice(asked.indexOf("?")))].filter(([name]) =>
    VISITORS_CHOICES.includes(name)
  );
  return `preview/${asked.startsWith("embed") ? "frame" : "items"}?${query}&${new URLSearchParams(choices)}`;
}
