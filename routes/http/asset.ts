import type { Hono } from "hono";
import { type ReadyBytes, readyFromText } from "../../lib/cache/ready-bytes.ts";
import { sendBytes } from "./send-bytes.ts";

export const SCRIPT = "text/javascript; charset=utf-8";
export const CSS = "text/css; charset=utf-8";

/** Adds a route for fixed text, which is made and compressed when first asked for. */
export function assetRoute(
  app: Hono,
  path: string,
  type: string,
  text: () => string,
  extraHeaders?: Record<string, string>,
): void {
  let bytes: ReadyBytes | undefined;
  app.get(
    path,
    (context) =>
      sendBytes(context.req.raw, { bodies: [bytes ??= readyFromText(text(), 9)], prefix: "", suffix: "" }, {
        "content-type": type,
        "x-content-type-options": "nosniff",
        "cross-origin-resource-policy": "cross-origin",
        "access-control-allow-origin": "*",
        "cache-control": "public, max-age=3600, stale-while-revalidate=86400, stale-if-error=604800",
        ...extraHeaders,
      }),
  );
}
