import { CHOICES, OPTIONS } from "../../builder/options.ts";
import {
  fallbackTag,
  scriptTag,
  type SnippetAttributes,
  startTag,
  widgetSnippet,
  widgetTag,
} from "../../snippet-parts.ts";
import { HOME } from "../home.ts";
import type { Scene } from "../preview/messages.ts";
import { addressToSend } from "./address.ts";
import { codeSnippet } from "./code-snippets.ts";
import type { Design } from "./design.ts";
import { pathsUsed } from "./template-text.ts";

/** Room below the first screen moves nothing that a visitor sees, and would be a long blank if the script failed. */
const MOST_ROOM = 1200;

/** How the design is to be pasted. */
export interface Placing {
  /** "widget", "iframe", "script", "fetch", "jquery" or "rss". */
  kind: string;
  theme: string;
  /** As measured in the preview. */
  height?: number;
  /** The name that it is saved under. */
  name?: string;
}

/** Why a design cannot be pasted in that way, if so. */
export function obstacleTo(kind: string, { content, layout }: Design): string | undefined {
  if (kind === "iframe" && (content.isApi || layout === "template")) {
    return "An iframe shows only the ready-made layouts. For your own HTML, choose “Widget”.";
  }
  return kind === "rss" && content.isApi ? "This source has no items to make a feed of." : undefined;
}

/** What the preview draws: the snippet, but for the room that it is there to measure. */
export function sceneOf(design: Design, { kind, theme }: Placing): Scene {
  const isDark = theme === "dark";
  if (kind === "iframe") {
    // The preview's copy of the page has no address to reload from.
    const { refresh: _, ...attributes } = design.attributes;
    return { isDark, embedUrl: embedUrlOf({ ...design, attributes }, theme) };
  }
  return { isDark, html: widgetTag(writtenAttributes(design), design.template, design.fallback) };
}

export function snippetOf(design: Design, { kind, theme, height, name }: Placing): string {
  const saved = name && `${HOME.url}w/${name}`;
  // A sheet's or a calendar's own title may be a file's name or a person's address, and a saved widget keeps it private.
  const isTitlePrivate = saved && !design.fallback.url;
  if (kind === "widget") {
    const fallback = {
      ...isTitlePrivate ? { words: "Loading…" } : design.fallback,
      height: height && Math.min(height, MOST_ROOM),
    };
    if (!saved) return widgetSnippet(HOME, writtenAttributes(design), design.template, fallback);
    return `<feed-pad>\n  ${scriptTag(`${saved}.js`)}\n  ${fallbackTag(fallback)}\n</feed-pad>`;
  }
  if (kind === "iframe") {
    const frame = startTag("iframe", {
      src: saved ? `${saved}?theme=${theme}` : embedUrlOf(design, theme),
      title: design.attributes.heading ??
        (isTitlePrivate ? name : `${design.content.answers[0].title ?? ""}`.slice(0, 80) || "Latest posts"),
      width: "100%",
      height: `${height ?? ""}`,
      style: "border: 0",
      // FEEDPAD_ORIGINS goes by the Referer, which the page's own policy may withhold.
      referrerpolicy: "origin",
    });
    return `${frame}</iframe>`;
  }
  if (kind === "rss") {
    const href = saved ? `${saved}.rss` : `${HOME.url}feed.rss?${queryOf(design, urlsOf(design))}`;
    return `${startTag("a", { href, type: "application/rss+xml" })}Subscribe</a>`;
  }
  // A saved template publishes only the values that it names, and a list of links needs the titles.
  const hasTitles = !saved || !design.template ||
    !design.attributes.items && pathsUsed(design.template).includes("title");
  return codeSnippet(kind, saved ? `${saved}.json` : HOME.url + dataPathOf(design), !design.content.isApi && hasTitles);
}

/** The route and query that give the design's items, whole, as JSON. */
export function dataPathOf(design: Design): string {
  const { source, params } = design.attributes;
  if (design.content.isApi) return `sources/${encodeURIComponent(source)}?${params ?? ""}`;
  return `feed?${queryOf(design, urlsOf(design))}`;
}

function urlsOf({ content }: Design): string[][] {
  return content.addresses.map((address) => ["url", addressToSend(address)]);
}

function queryOf({ attributes }: Design, urls: string[][]): URLSearchParams {
  const choices = Object.entries(attributes).filter(([name]) => CHOICES.includes(name) && name !== "fields");
  return new URLSearchParams([...urls, ...choices.map(([name, value]) => [name.replace("-", "_"), value])]);
}

function embedUrlOf(design: Design, theme: string): string {
  const { url, fields: _, ...others } = design.attributes;
  const query = new URLSearchParams([...url ? urlsOf(design) : [], ...Object.entries({ ...others, theme })]);
  return `${HOME.url}embed?${query}`;
}

function writtenAttributes({ attributes }: Design): SnippetAttributes {
  const isFlag = (name: string): boolean => OPTIONS.get(name)?.kind.startsWith("flag") ?? false;
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [name, isFlag(name) && value === "1" || value]),
  );
}
