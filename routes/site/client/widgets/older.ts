// Widgets that were saved without `publish`, and so give visitors more than they show.
import { asRecord } from "../../../../lib/util/as-record.ts";
import { isConflict, saveWidget, type StoredWidget, type Version, withOnlyShown } from "../owner/saved.ts";
import { callService } from "../owner/session.ts";

/** The layouts that draw an item's title, and little else. */
const SPARSE_LAYOUTS = ["compact", "gallery", "ticker"];

/** What visitors can read although the widget hides it, in words. `publish="all"` is a choice, and is left alone. */
export async function hiddenButPublished(name: string, { attributes, template }: StoredWidget): Promise<string> {
  const { publish, show, hide, dates, limit, more, layout = "" } = attributes;
  if (publish) return "";
  const isSparse = SPARSE_LAYOUTS.includes(layout);
  const hidden = [
    show && "the columns that are not ticked",
    template
      ? "the values that its HTML does not show"
      : (hide || dates === "none" || isSparse) && "the details that it leaves out",
    limit && more === undefined && `the items after the first ${limit}`,
  ].filter((words) => typeof words === "string" && words) as string[];
  if (!hidden.length && layout && layout !== "table" && await mayBeSheet(name)) {
    hidden.push("any columns that its layout does not show");
  }
  return new Intl.ListFormat("en-GB").format(hidden);
}

/** Only its answer tells. One that cannot be read just now may be a sheet. */
async function mayBeSheet(name: string): Promise<boolean> {
  const answer = await callService(`w/${name}.json`).then((response) => response.json()).catch(() => undefined);
  const { items, _columns: columns } = asRecord(answer);
  return !items || Boolean(columns);
}

/** Saves that version of a widget with `publish="shown"`, and gives the words for what happened. */
export async function mend(name: string, { widget, etag }: Version): Promise<string> {
  try {
    await saveWidget(name, withOnlyShown(widget), etag);
  } catch (error) {
    if (!isConflict(error)) throw error;
    return `${name} was changed elsewhere just now, and is left as it is. Try again.`;
  }
  return `${name} now publishes only what it shows. Your pages follow within a minute.`;
}
