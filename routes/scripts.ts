import type { Hono } from "hono";
import { ReadyBytes } from "../lib/cache/ready-bytes.ts";
import { BUNDLES } from "./bundles/scripts.ts";
import { sendBytes } from "./http/send-bytes.ts";

export const SCRIPT = "text/javascript; charset=utf-8";

/** The sandbox holds even where the page is opened on its own, or framed without the attribute. */
const FRAME_HEADERS = {
  "content-security-policy": "sandbox allow-scripts",
  // With a Referer of ours, any site could pass for this one's own pages.
  "referrer-policy": "no-referrer",
};

/** Adds a route for fixed text, which is made and compressed when first asked for. */
export function assetRoute(
  app: Hono,
  path: string,
  type: string,
  text: () => string,
  extraHeaders?: Record<string, string>,
): void {
  let bytes: ReadyBytes | undefined;
  app.get(path, (context) =>
    sendBytes(context.req.raw, bytes ??= ReadyBytes.fromText(text(), 9), "", "", {
      "content-type": type,
      "x-content-type-options": "nosniff",
      "cross-origin-resource-policy": "cross-origin",
      "access-control-allow-origin": "*",
      "cache-control": "public, max-age=3600, stale-while-revalidate=86400, stale-if-error=604800",
      ...extraHeaders,
    }));
}

/** The scripts that other sites load, and the page that sandboxed JSONP runs in. */
export function addScriptRoutes(app: Hono): void {
  for (const name of ["feedpad.js", "feedpad.mjs", "widget.js", "jsapi"] as const) {
    assetRoute(app, `/${name}`, SCRIPT, () => BUNDLES[name]);
  }
  const frame = `<!doctype html><meta charset="utf-8"><title>feedpad sandbox</title><script>${BUNDLES.frame}</script>`;
  assetRoute(app, "/frame", "text/html; charset=utf-8", () => frame, FRAME_HEADERS);
}
