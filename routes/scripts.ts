import type { Hono } from "hono";
import { LOADER_SCRIPTS } from "./bundles/loader.ts";
import { WIDGET_SCRIPTS } from "./bundles/widget.ts";
import { assetRoute, SCRIPT } from "./http/asset.ts";

/** The sandbox holds even where the page is opened on its own, or framed without the attribute. */
const FRAME_HEADERS = {
  "content-security-policy": "sandbox allow-scripts",
  // With a Referer of ours, any site could pass for this one's own pages.
  "referrer-policy": "no-referrer",
};

/** The scripts that other sites load, and the page that sandboxed JSONP runs in. */
export function addScriptRoutes(app: Hono): void {
  const { frame, ...scripts } = { ...LOADER_SCRIPTS, ...WIDGET_SCRIPTS };
  for (const [name, code] of Object.entries(scripts)) assetRoute(app, `/${name}`, SCRIPT, () => code);
  const page = `<!doctype html><meta charset="utf-8"><title>feedpad sandbox</title><script>${frame}</script>`;
  assetRoute(app, "/frame", "text/html; charset=utf-8", () => page, FRAME_HEADERS);
}
