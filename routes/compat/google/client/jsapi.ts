// The entry of /jsapi: the part of Google's loader that pages used for feeds.
import { div } from "./dom.ts";
import { FeedControl, styling } from "./feed-control.ts";
import { Feed, findFeeds, lookupFeed } from "./feed.ts";
import { SCRIPT_URL } from "./request.ts";

type Callback = (() => void) | string | null | undefined;
interface LoadOptions {
  callback?: Callback;
  nocss?: boolean;
}

const feeds = {
  Feed,
  FeedControl,
  lookupFeed,
  findFeeds,
  getElementsByTagNameNS: (node: Element | Document, namespace: string, localName: string): Element[] => [
    ...node.getElementsByTagNameNS(namespace, localName),
  ],
  getBranding(parent?: Element | string): HTMLElement {
    const branding = div("gf-branding");
    (typeof parent === "string" ? document.getElementById(parent) : parent)?.append(branding);
    return branding;
  },
  LINK_TARGET_BLANK: "_blank",
  LINK_TARGET_SELF: "_self",
  LINK_TARGET_TOP: "_top",
  LINK_TARGET_PARENT: "_parent",
  VERTICAL_BRANDING: "vertical",
  HORIZONTAL_BRANDING: "horizontal",
};

/** What `google.feeds` holds. */
export type GoogleFeeds = typeof feeds;

/**
 * Calls a function. It may be given by a global name such as `app.start`, and is then called on the object that holds
 * it.
 */
function call(callback: NonNullable<Callback>): void {
  if (typeof callback !== "string") return callback();
  const path = callback.split(".");
  const name = path.pop()!;
  const owner = path.reduce((object, key) => Reflect.get(object, key), globalThis as object);
  (owner as Record<string, () => void>)[name]();
}

/** Google's loader always called back later, so pages may define the function after they name it. */
function whenParsed(callback: Callback): void {
  if (!callback) return;
  const callSoon = (): unknown => setTimeout(() => call(callback));
  if (document.readyState !== "loading") callSoon();
  else document.addEventListener("DOMContentLoaded", callSoon);
}

function load(name: string, _version?: string, options?: LoadOptions): void {
  // This is logged and not thrown, since the page's next line may be the one that loads feeds.
  if (name !== "feeds") {
    return console.error(`feedpad's /jsapi offers only "feeds". Load "${name}" with a script tag of its own.`);
  }
  if (options?.nocss) styling.isPending = false;
  whenParsed(options?.callback);
}

// Other Google scripts, such as Maps, share this global.
Object.assign((globalThis as { google?: object }).google ??= {}, { load, setOnLoadCallback: whenParsed, feeds });

const { searchParams } = new URL(SCRIPT_URL);
whenParsed(searchParams.get("callback"));
// Inside a src attribute, pages write this JSON with single quotes.
const autoload = JSON.parse(searchParams.get("autoload")?.replaceAll("'", '"') || "{}");
for (const module of autoload.modules as (LoadOptions & { name: string })[] ?? []) load(module.name, "1", module);
