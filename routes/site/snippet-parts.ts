// What the builder's and the demos' snippets are made of. Every value passes through here, and is escaped.
import { escapeHtml } from "../../lib/xml/escape.ts";

/** One that is `true` is written without a value. */
export type Attributes = Record<string, string | true>;

/** The service, as a snippet must name it. */
export interface Home {
  /** Its address, with the last slash. */
  url: string;
  /** What a sample source must be told so that its links and pictures lead there. */
  sampleParams: [string, string][];
}

export function startTag(name: string, attributes: Attributes): string {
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

/** The widget and its script. `template` is markup, which the caller vouches for. */
export function widgetSnippet(home: Home, attributes: Attributes, template = ""): string {
  // Indenting would change what a `pre` shows.
  const lines = template.includes("<pre") ? template : template.replace(/^(?=.)/gm, "    ");
  const content = template && `\n  <template>\n${lines}\n  </template>\n`;
  return `${scriptTag(`${home.url}widget.js`)}\n${startTag("feed-pad", attributes)}${content}</feed-pad>`;
}

/** The attributes that name a source. */
export function sourceAttributes(source: string, params: [string, string][]): Record<string, string> {
  return { source, ...params.length > 0 && { params: `${new URLSearchParams(params)}` } };
}
