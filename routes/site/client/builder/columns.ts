// Which of a sheet's columns a widget shows, and so publishes once it is saved.
import { columnsOfMembers } from "../../../../lib/feed/table/member-columns.ts";
import { columnNamed } from "../../../../lib/feed/find/values.ts";
import { withoutOptions } from "../../../../lib/options/address.ts";
import { joinList, splitList } from "../../../../lib/options/list.ts";
import { drawsPart } from "./applies.ts";
import type { Content } from "./content.ts";
import type { Draft } from "./draft.ts";
import { NO_COLUMNS } from "./fields.ts";

/** The word of `hide` for each member that a layout makes of a column. Every layout draws the title and its link. */
const PARTS = {
  title: undefined,
  url: undefined,
  description: "summary",
  image: "image",
  date: "date",
  start: "date",
  end: "date",
  place: "place",
};
const EVENT_MEMBERS = ["date", "start", "end", "place"] as const;
const MEMBERS = Object.keys(PARTS) as (keyof typeof PARTS)[];

/** The columns that `show` names, in its order. It may have been written for another sheet, or before a renaming. */
function namedColumns(show: string, { columns }: Content): string[] {
  return [...new Set(splitList(show).flatMap((name) => columnNamed(name, columns) ?? []))];
}

/** The columns that are ticked, or nothing where no choice has been made. */
export function chosenColumns({ values: { show }, saved }: Draft, content: Content): string[] | undefined {
  if (!show) return undefined;
  const named = namedColumns(show, content);
  // A saved widget whose headings have all been renamed must not begin to publish the ones that it hid.
  return named.length || saved || show === NO_COLUMNS ? named : undefined;
}

/** Unticks e-mail addresses and phone numbers, unless a choice has been made, as it has for what was saved. */
export function untickContacts(draft: Draft, layout: string, content: Content): void {
  if (content.isReading || !content.contacts.size || chosenColumns(draft, content)) return;
  const saved = draft.saved && (draft.saved.addresses ?? draft.addresses).map(withoutOptions);
  if (draft.addresses.every((address) => saved?.includes(withoutOptions(address)))) return;
  const before = saved ? tickedColumns(draft, layout, content) : content.columns;
  draft.values.show = joinList(before.filter((column) => !content.contacts.has(column))) || NO_COLUMNS;
}

/** Ticks every column where no choice has been made, if the layout would otherwise leave some out, such as a price. */
export function showOtherColumns(draft: Draft, layout: string, content: Content): void {
  const isWhole = tickedColumns(draft, layout, content).length === content.columns.length;
  if (!isWhole && layout !== "template" && !chosenColumns(draft, content)) {
    draft.values.show = joinList(content.columns);
  }
}

/** Ticks the columns that the owner has just given a job, since a saved widget makes nothing of an unticked one. */
export function tickColumns(draft: Draft, names: (string | undefined)[], content: Content): void {
  const chosen = chosenColumns(draft, content);
  const added = content.columns.filter((column) => names.includes(column) && !chosen?.includes(column));
  if (chosen && added.length) draft.values.show = joinList([...chosen, ...added]);
}

/** The words for `hide` that take an unticked column's part off the items, as saving does by itself. */
export function untickedParts(draft: Draft, layout: string, content: Content): string[] {
  const ticked = chosenColumns(draft, content);
  if (!ticked || !content.sheets.length || content.sheets.length < content.answers.length) return [];
  return (["description", "image", "date", "place"] as const).filter((member) =>
    drawsPart(layout, PARTS[member]) &&
    content.sheets.every(({ members }) => members[member] && !ticked.includes(members[member]))
  ).map((member) => PARTS[member]);
}

/** The columns that a layout other than the table makes its items of. Another stands in for an unticked title. */
function memberColumns(ticked: string[], { sheets }: Content, members = MEMBERS): string[] {
  const from = sheets.map(({ members }) => members);
  const standIns = sheets.map(({ columns }, index) =>
    !ticked.includes(from[index].title!) && columnsOfMembers(ticked.filter((column) => columns.includes(column))).title
  );
  const columns = [...standIns, ...from.flatMap((columns) => members.map((member) => columns[member]))];
  return [...new Set(columns.filter((column) => typeof column === "string"))];
}

/** The owner's choice, or else the columns that the layout draws by itself. */
export function tickedColumns(draft: Draft, layout: string, content: Content): string[] {
  const chosen = chosenColumns(draft, content);
  if (chosen || layout === "table") return chosen ?? content.columns;
  const members = MEMBERS.filter((member) => drawsMember(layout, member));
  return memberColumns(content.columns, content, members);
}

function drawsMember(layout: string, member: keyof typeof PARTS): boolean {
  const part = PARTS[member];
  if (layout === "agenda" && part === "date") return true;
  return !part || (layout === "gallery" ? part === "image" : drawsPart(layout, part));
}

/** The ticked columns that a layout draws. Any but the ticker has room for them all, though not for a picture. */
export function drawnColumns(ticked: string[], { values }: Draft, layout: string, content: Content): string[] {
  if (layout === "table") return ticked;
  const isEvents = content.sheets.some(({ members }) => members.start);
  if (layout === "ticker") {
    return memberColumns(ticked, content, ["title", "url", ...isEvents ? EVENT_MEMBERS : []]).filter((each) =>
      ticked.includes(each)
    );
  }
  const hidden = [...values.hide?.split(/[\s,]+/) ?? [], ...values.dates === "none" ? ["date"] : []];
  // The widget would show the column of a hidden part as a value with its heading.
  const isHidden = (part = ""): boolean => layout !== "gallery" && drawsPart(layout, part) && hidden.includes(part);
  const undrawn = MEMBERS.filter((member) =>
    drawsMember(layout, member) ? isHidden(PARTS[member]) : member === "image"
  );
  const left = content.sheets.flatMap(({ members }) => undrawn.map((member) => members[member]));
  return ticked.filter((column) => !left.includes(column));
}

/** The columns for the attribute `show`, if it is needed. A saved widget publishes all that it names, drawn or not. */
export function columnsToName(draft: Draft, layout: string, content: Content): string[] | undefined {
  const ticked = chosenColumns(draft, content);
  return ticked && drawnColumns(ticked, draft, layout, content);
}

/** The paths of a template that lead to an unticked column, or to a member that is made of one. */
export function untickedPaths(draft: Draft, content: Content): string[] {
  const ticked = chosenColumns(draft, content);
  return content.sheets.flatMap(({ columns, members: { title, url, description, date } }) => {
    const members = Object.entries({ title, url, summary: description, date_published: date });
    return [...members, ...columns.map((column) => [`_fields.${column}`, column])]
      .flatMap(([path, column]) => ticked && column && !ticked.includes(column) ? [path!] : []);
  });
}
