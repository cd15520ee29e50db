// What the builder's and the demos' snippets are made of. Every value passes through here, and is escaped.
import { escapeHtml } from "../../lib/xml/escape.ts";

/** One that is `true` is written without a value. */
export type SnippetAttributes = Record<string, string | true>;

/** The service, as a snippet must name it. */
export interface SnippetHome {
  /** Its address, with the last slash. */
  url: string;
  /** What a sample source must be told so that its links and pictures lead there. */
  sampleParams: [string, string][];
}

export function startTag(name: string, attributes: SnippetAttributes): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => value === true ? ` ${key}` : ` ${key}="${escapeHtml(value)}"`);
  return `<${name}${written.join("")}>`;
}

export function scriptTag(src: string): string {
  return `${startTag("script", { src, async: true })}</script>`;
}

/** A string literal that cannot end the script that it stands in. */
export function scriptString(text: string): string {
  return JSON.stringify(text).replaceAll("<", "\\u003c");
}

/** What a page shows until the widget has its entries, and for good if the script does not load. */
export interface Fallback {
  words: string;
  url?: string;
  /** The room that it keeps free for the widget, in pixels. */
  height?: number;
}

/** The room is the fallback's and not the element's, so none is left over once the entries have taken its place. */
export function fallbackTag({ words, url, height }: Fallback, slot?: "loading"): string {
  const text = escapeHtml(words);
  const tag = startTag("div", { ...slot && { slot }, ...height && { style: `min-height: ${height}px` } });
  return `${tag}${url ? `${startTag("a", { href: url })}${text}</a>` : text}</div>`;
}

/** The element. `template` is markup, which the caller vouches for. */
export function widgetTag(attributes: SnippetAttributes, template = "", fallback?: Fallback): string {
  // Indenting would change what a `pre` shows.
  const lines = template.includes("<pre") ? template : template.replace(/^(?=.)/gm, "    ");
  const children = [
    template && `<template>\n${lines}\n  </template>`,
    // Beside a template, a child without a slot would stay for good.
    fallback && fallbackTag(fallback, template ? "loading" : undefined),
  ].filter(Boolean);
  const content = children.map((child) => `\n  ${child}`).join("");
  return `${startTag("feed-pad", attributes)}${content && `${content}\n`}</feed-pad>`;
}

/** The element and its script. */
export function widgetSnippet(
  home: SnippetHome,
  attributes: SnippetAttributes,
  template = "",
  fallback?: Fallback,
): string {
  return `${scriptTag(`${home.url}widget.js`)}\n${widgetTag(attributes, template, fallback)}`;
}

/** The attributes that name a source. */
export function sourceAttributes(source: string, params: [string, string][]): Record<string, string> {
  return { source, ...params.length > 0 && { params: `${new URLSearchParams(params)}` } };
}
