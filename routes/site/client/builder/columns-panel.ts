// The boxes for a sheet's columns, and what the owner should know of who can read them.
import { element } from "../../../../lib/widget/dom.ts";
import { find, setText } from "../find.ts";
import { isSignedIn } from "../owner/session.ts";
import { sourceOf } from "./address.ts";
import { chosenColumns, drawnColumns } from "./columns.ts";
import type { Content } from "./content.ts";
import type { Design } from "./design.ts";
import type { Draft } from "./draft.ts";

const chips = find("[data-option=show] .chips");

/** Call it before the field is written, since that ticks the boxes. */
export function drawColumns(columns: string[]): void {
  if (chips.dataset.columns === JSON.stringify(columns)) return;
  chips.dataset.columns = JSON.stringify(columns);
  chips.replaceChildren(
    ...columns.map((heading) =>
      element("label", { class: "check" }, element("input", { type: "checkbox", value: heading }), ` ${heading}`)
    ),
  );
}

export function explainColumns(draft: Draft, { layout, content }: Design): void {
  const chosen = chosenColumns(draft, content);
  const ticked = chosen ?? content.sheets.flat();
  const isTable = layout === "table";
  const drawn = drawnColumns(ticked, draft, layout, content);
  const notes = [...content.contacts].flatMap(([column, kind]) => {
    if (!ticked.includes(column)) return `“${column}” is left out, since it seems to hold ${kind}.`;
    return drawn.includes(column) ? `“${column}” seems to hold ${kind}, which visitors will see.` : [];
  });
  for (const column of chosen && isTable ? content.sheets.flat() : []) {
    if (!column.includes(",") || content.contacts.has(column)) continue;
    notes.push(`“${column}” is left out. To show it, take the comma out of its heading.`);
  }
  const list = new Intl.ListFormat("en-GB").format(drawn.map((column) => `“${column}”`));
  if (!isTable && list) notes.push(`Of the ticked columns, this layout shows only ${list}.`);
  find("#show-order").hidden = !isTable;
  setText(find("#show-reasons"), notes.join(" "));
  setText(find("#who-reads"), whoReads(draft, content));
}

function whoReads({ saved }: Draft, { sheets, addresses }: Content): string {
  if (!sheets.length) return "";
  if (isSignedIn() && addresses.some((address) => sourceOf(address)?.source.isSample === false)) {
    return "Anyone can read all the columns of a named source, whatever this widget shows. Its “map” can leave some out.";
  }
  if (saved?.publishesAll) return "Visitors can read the whole sheet until you press Save again.";
  if (saved) return "Visitors get only the columns that this widget shows. The others stay private.";
  return isSignedIn()
    ? "Once you save this widget, visitors get only the columns that it shows. Code that is not saved lets anyone read the whole sheet."
    : "This widget is not saved, so anyone can read the whole sheet, also the columns that it does not show.";
}
