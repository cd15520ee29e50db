import { asRecord } from "../../../../lib/util/as-record.ts";
import { element } from "../../../../lib/widget/dom.ts";
import { answerTo, find } from "../find.ts";
import { fetchBackup, listWidgets, readWidget, saveWidget, type StoredWidget } from "../owner/saved.ts";
import { counted } from "../plain-words.ts";

/** Saves every widget to a file, and gives the words that say so. */
export async function downloadBackup(): Promise<string> {
  const { widgets, damaged } = await fetchBackup();
  const file = new Blob([JSON.stringify({ widgets }, null, 2)], { type: "application/json" });
  const name = `feedpad-backup-${new Date().toISOString().slice(0, 10)}.json`;
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  // The address would go on giving the file for as long as the browser keeps this page for Back.
  addEventListener("pagehide", () => URL.revokeObjectURL(href));
  const lacking = damaged ? ` It lacks what is damaged: ${damaged}. Keep your older backups.` : "";
  return `${name} holds ${counted(Object.keys(widgets).length, "widget")}. It is among your downloads.${lacking}`;
}

/** Adds a backup's widgets, and gives the words for what happened. It deletes none, and asks before it replaces any. */
export async function restoreBackup(file: File): Promise<string> {
  const backup = await readBackup(file);
  const current = new Map(Object.entries(await listWidgets()));
  const missing = backup.filter(([name]) => !current.has(name));
  const differing = backup.filter(([name, widget]) => current.has(name) && !isSame(current.get(name), widget));
  find("#differing").textContent = differing.map(([name]) => name).join(", ");
  const answer = differing.length ? await answerTo(find("#replace")) : "keep";
  if (!answer) return "Nothing was restored.";

  const chosen = answer === "replace" ? [...missing, ...differing] : missing;
  const faults: string[] = [];
  for (const [name, widget] of chosen) {
    try {
      await saveWidget(name, widget, current.has(name) ? (await readWidget(name))?.etag : undefined);
    } catch (error) {
      faults.push(`${name} was not restored: ${(error as Error).message}`);
    }
  }
  const untouched = backup.length - chosen.length;
  const rest = untouched ? ` Left ${counted(untouched, "widget")} as saved.` : "";
  return [`Restored ${counted(chosen.length - faults.length, "widget")}.${rest}`, ...faults].join(" ");
}

async function readBackup(file: File): Promise<[string, StoredWidget][]> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Windows' editors may have saved it again as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
  try {
    const { widgets } = JSON.parse(text);
    if (widgets?.constructor === Object) return Object.entries(widgets);
  } catch { /* The words below serve for this too. */ }
  throw new Error(`${file.name} is not a whole backup from feedpad. Nothing was changed.`);
}

export function isSame(one: unknown, other: unknown): boolean {
  return spell(one) === spell(other);
}

function spell(widget: unknown): string {
  const { attributes, template = "" } = asRecord(widget);
  return JSON.stringify([Object.entries(asRecord(attributes)).sort(), template]);
}
