import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The headless shell is Chromium without its windows and toolbars, and opens a page in less than half the time. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The browser named by `CHROMIUM`, else the first one on `PATH`. */
export function findChromium(): string | undefined {
  return installed()[0];
}

/** The same, but for the headless shell, which has no back/forward cache. */
export function findFullChromium(): string | undefined {
  return installed().find((path) => !/headless.shell/.test(path));
}

function installed(): string[] {
  const named = Deno.env.get("CHROMIUM");
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const candidates = named ? [named] : NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return candidates.filter((path) => existsSync(path));
}
