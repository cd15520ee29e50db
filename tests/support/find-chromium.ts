import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The headless shell is Chromium without its windows and toolbars, and opens a page in less than half the time. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The browser named by `CHROMIUM`, else the first one on `PATH`. */
export function findChromium(): string | undefined {
  const named = Deno.env.get("CHROMIUM");
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const candidates = named ? [named] : NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return candidates.find((path) => existsSync(path));
}
