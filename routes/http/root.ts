import type { Hono } from "hono";

/** Makes the route that was just added for "/" answer at "/pad/" too, where the app is mounted under /pad. */
export function repeatWithSlash(app: Hono): void {
  // Hono makes "/" into "/pad" alone. It makes an empty path into "/pad/", but its methods take none.
  app.routes.push({ ...app.routes.at(-1)!, path: "" });
}
