import { createHash } from "node:crypto";
import { lookDeclarations } from "../../lib/display/look.ts";
import type { Options } from "../../lib/display/options.ts";
import { hasControls } from "../../lib/display/search.ts";
import { EMBED_STYLES, LAYOUT_STYLES } from "../../lib/display/styles.ts";
import { type Child, type Tree, tree } from "../../lib/display/tree.ts";
import { escapeHtml } from "../../lib/xml/escape.ts";
import { toHtml } from "./html.ts";

/** What the page says outside its entries. */
export interface PageHead {
  title: string;
  /** An error's page has none if they could not be read. */
  options?: Options;
  theme?: "light" | "dark";
  /** In seconds. */
  refresh?: number;
  isRightToLeft?: boolean;
}

/** The CSP allows no style that depends on the feed, so a ticker's pace is one of these. Each is 1.25 times the last. */
const PACES = Array.from({ length: 36 }, (_, step) => Math.round(30 * 1.25 ** step));
const STYLES = Object.values({ ...LAYOUT_STYLES, ...EMBED_STYLES }).join("") +
  PACES.map((letters) => `.letters-${letters}{--fp-letters:${letters}}`).join("");
const STYLES_SOURCE = sourceOf(STYLES);
const PLAIN_HEADERS = headersAllowing(STYLES_SOURCE, false);

/** The headers of the page with these options. They have no `frame-ancestors`, so any site may frame it. */
export function headersFor(options: Options | undefined): Record<string, string> {
  const look = lookOf(options);
  const hasForm = Boolean(options && hasControls(options));
  if (!look && !hasForm) return PLAIN_HEADERS;
  return headersAllowing(look ? `${STYLES_SOURCE} ${sourceOf(look)}` : STYLES_SOURCE, hasForm);
}

export function pageOf({ title, options, theme, refresh, isRightToLeft }: PageHead, ...content: Child[]): string {
  const head = [
    tree("meta", { name: "viewport", content: "width=device-width" }),
    tree("meta", { name: "color-scheme", content: theme ?? "light dark" }),
    // Anyone can put any feed under this service's name.
    tree("meta", { name: "robots", content: "noindex, nofollow" }),
    ...refresh ? [tree("meta", { "http-equiv": "refresh", content: `${refresh}` })] : [],
    tree("title", {}, title),
  ];
  const styles = [STYLES, lookOf(options)].map((css) => css && `<style>${css}</style>`);
  const heading = tree("h1", { part: options?.heading && "heading", dir: "auto" }, options?.heading ?? title);
  return `<!doctype html><html lang="${escapeHtml(options?.lang ?? "en")}"${isRightToLeft ? ' dir="rtl"' : ""}>` +
    head.map(toHtml).join("") + styles.join("") + toHtml(tree("main", {}, heading, ...content));
}

/** The line that stands in for the entries. */
export function statusView(state: "empty" | "error", ...content: Child[]): Tree {
  return tree("div", { part: "status", role: "status", class: state, dir: "auto" }, ...content);
}

/** The class that gives a ticker of that many letters its pace. */
export function paceClass(letters: number): string {
  return `letters-${PACES.find((pace) => pace >= letters) ?? PACES.at(-1)}`;
}

function lookOf(options: Options | undefined): string {
  const declarations = options && lookDeclarations(options);
  return declarations ? `html{${declarations}}` : "";
}

function sourceOf(css: string): string {
  return `'sha256-${createHash("sha256").update(css).digest("base64")}'`;
}

function headersAllowing(styleSources: string, hasForm: boolean): Record<string, string> {
  return {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": [
      "default-src 'none'",
      `style-src ${styleSources}`,
      "img-src http: https:",
      "media-src http: https:",
      "base-uri 'none'",
      hasForm ? "form-action 'self'" : "form-action 'none'",
    ].join("; "),
  };
}
