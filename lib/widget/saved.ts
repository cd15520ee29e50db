// The page's side of a widget that is saved on the service.
import type { ServiceCall } from "./call.ts";
import { element } from "./dom.ts";
import { templateOf } from "./template-source.ts";

/** What `/w/NAME.js` tells of a widget. */
export interface SavedWidget {
  name: string;
  /** Those of its attributes that a page needs. The addresses and the filters stay on the service. */
  attributes: Record<string, string | undefined>;
  /** The markup of a row, which the service has sanitised. */
  template?: string;
  /** Whether the service has sanitised the items' `content_html`. */
  isSanitised: boolean;
  /** The first answer, which may be an error. */
  feed?: unknown;
}

/** A script that the service has put a widget on, or the element that such a script has handed it to. */
export interface Bearer {
  feedpad?: SavedWidget;
}

/** Draws the widget that came with a script: in the element around its tag, or else where the tag stands. */
export function drawSaved(script: HTMLScriptElement & Bearer, service: string): void {
  if (!document.body) return document.addEventListener("DOMContentLoaded", () => drawSaved(script, service));
  const { name } = script.feedpad!;
  // After Back, Turbo runs the script again beside a copy of the element that it drew.
  const earlier = script.previousElementSibling;
  let host = script.closest("feed-pad") ?? (earlier?.getAttribute("data-script") === name ? earlier : undefined);
  if (!host) {
    host = element("feed-pad", { "data-script": name });
    if (document.body.contains(script)) script.before(host);
    else document.body.append(host);
  }
  (host as Bearer).feedpad = script.feedpad;
  host.setAttribute("service", service);
  host.setAttribute("name", name);
}

/** Whether the element has yet to learn its name from a script inside it. */
export function awaitsScript(host: Element): boolean {
  return !host.matches("[url],[source],[name]") && host.querySelector('script[src*="w/"]') !== null;
}

/**
 * The name of the saved widget that the element shows. If the element has `url` or `source`, its `name` attribute is
 * ignored.
 */
export function savedName(host: Element): string | undefined {
  return !host.getAttribute("url") && !host.getAttribute("source") && host.getAttribute("name") || undefined;
}

/** Whether the page changes how the items are shown, and so may need members that the saved `fields` leaves out. */
export function hasOwnView(host: Element): boolean {
  return host.matches("[layout],[dates],[hide],[show]") || templateOf(host) !== undefined;
}

/** The widget that the element names, if it names one. */
export async function savedWidgetOf(
  host: Element & Bearer,
  service: string,
  call: ServiceCall,
): Promise<SavedWidget | undefined> {
  const [name, handed] = [savedName(host), host.feedpad];
  delete host.feedpad;
  if (!name) return;
  if (handed?.name === name) {
    return handed.attributes.fields && hasOwnView(host) ? { ...handed, feed: undefined } : handed;
  }
  return await call(
    `${service}w/${encodeURIComponent(name)}.js?${hasOwnView(host) ? "fields=all" : ""}`,
  ) as SavedWidget;
}
