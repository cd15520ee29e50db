import type { Hono } from "hono";
import { GOOGLE_FILES } from "../../bundles/compat.ts";
import { assetRoute, CSS, SCRIPT } from "../../http/asset.ts";

/** The last is the Search API's script, which held the loader too. */
const LOADER_PATHS = ["/jsapi", "/uds/jsapi", "/uds/api"];
const DYNAMIC_CONTROL = "/uds/solutions/dynamicfeed/gfdynamicfeedcontrol";

/** The scripts and stylesheets that pages loaded from Google. */
export function addGoogleScriptRoutes(app: Hono): void {
  for (const path of LOADER_PATHS) assetRoute(app, path, SCRIPT, () => GOOGLE_FILES.jsapi);
  assetRoute(app, "/uds/feed-control.css", CSS, () => GOOGLE_FILES.feedControlStyles);
  assetRoute(app, `${DYNAMIC_CONTROL}.js`, SCRIPT, () => GOOGLE_FILES.dynamicControl);
  assetRoute(app, `${DYNAMIC_CONTROL}.css`, CSS, () => GOOGLE_FILES.dynamicControlStyles);
}
