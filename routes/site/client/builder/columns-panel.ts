// The boxes for a sheet's columns, and what the owner should know of who can read them.
import { splitList } from "../../../../lib/options/list.ts";
import { LABELS } from "../../builder/labels.ts";
import { find, setText } from "../find.ts";
import { isSignedIn } from "../owner/session.ts";
import { counted } from "../plain-words.ts";
import { sourceOf } from "./address.ts";
import { drawnColumns, tickedColumns } from "./columns.ts";
import type { Content } from "./content.ts";
import type { Design } from "./design.ts";
import type { Draft } from "./draft.ts";
import { drawBoxes } from "./entries.ts";

/** Call it before the field is written, since that ticks the boxes. */
export function drawColumns(columns: string[]): void {
  drawBoxes(find("[data-option=show] .chips"), columns.map((heading) => [heading, heading]));
}

export function explainColumns(draft: Draft, design: Design): void {
  const { layout, content, attributes } = design;
  const ticked = tickedColumns(draft, layout, content);
  const drawn = drawnColumns(ticked, draft, layout, content);
  const listed = [...splitList(attributes.filters), attributes.group];
  const notes = [...content.contacts].flatMap(([column, kind]) => {
    if ([...drawn, ...listed].includes(column)) return `“${column}” seems to hold ${kind}, which visitors will see.`;
    return ticked.includes(column) ? [] : `“${column}” is left out, since it seems to hold ${kind}.`;
  });
  const undrawn = ticked.filter((column) => !drawn.includes(column)).map((column) => `“${column}”`);
  if (undrawn.length) notes.push(`This layout does not show ${new Intl.ListFormat("en-GB").format(undrawn)}.`);
  find("#show-order").hidden = layout === "ticker";
  setText(find("#show-reasons"), notes.join(" "));
  setText(find("#who-reads"), whoReads(draft, content));
  setText(find("#cut-off"), cutOff(design));
}

function cutOff({ attributes: { limit, more }, content: { rows, sheets } }: Design): string {
  if (more || !limit || Number(limit) >= rows) return "";
  const size = `${sheets.length > 1 ? "The sheets have" : "The sheet has"} ${counted(rows, "row")}`;
  return `${size}, and the widget stops after ${limit}. Empty “${LABELS.limit}” to show them all.`;
}

function whoReads({ saved }: Draft, { sheets, addresses }: Content): string {
  if (!sheets.length) return "";
  if (isSignedIn() && addresses.some((address) => sourceOf(address)?.source.isSample === false)) {
    return "Anyone can read all the columns of a named source, whatever this widget shows. Its “map” can leave some out.";
  }
  if (saved?.publishesAll) return "Visitors can read the whole sheet until you press Save again.";
  if (saved) return "Visitors get only the columns and rows that this widget shows. The others stay private.";
  return isSignedIn()
    ? "Once you save this widget, visitors get only the columns and rows that it shows. Code that is not saved lets anyone read the whole sheet."
    : "This widget is not saved, so anyone can read the whole sheet, also the columns and rows that it does not show.";
}
