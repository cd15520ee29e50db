// What most owners would choose for an address that they have just added. A link or a saved widget has its own choices.
import { columnKind } from "../../../../lib/display/cells.ts";
import { readerOf } from "../../../../lib/feed/find/values.ts";
import { withoutOptions } from "../../../../lib/options/address.ts";
import { joinList, splitList } from "../../../../lib/options/list.ts";
import { eventColumns, hasComingDate, holdsDates, holdsTimes, isTimestamp } from "./column-dates.ts";
import { type ColumnFacts, holdsKinds, holdsTicks, wordForYes } from "./column-facts.ts";
import { chosenColumns, showOtherColumns } from "./columns.ts";
import { type Content, givesEvents, type Sheet } from "./content.ts";
import { layoutOf } from "./design.ts";
import type { Draft } from "./draft.ts";
import { asEvents, couldBeEvents, namesEvents } from "./sheet-events.ts";

/** A sheet of up to this many rows is shown whole. */
const SHORT_SHEET = 30;
/** It fills rows of two, three and four cards. */
const ROWS_AT_A_TIME = "24";
const FEW_KINDS = 12;
const APPROVAL =
  /^(approved?|accepted|publish(ed)?|visible|genehmigt|freigegeben|approuvé|validé|aprobado|approvato|aprovado|goedgekeurd)\??$/i;

/** `hasUsualLimit` says that the owner has not chosen a number of items. */
export function makeFirstChoices(draft: Draft, content: Content, hasUsualLimit: boolean): void {
  const { values, untried = [] } = draft;
  const tried = content.read.filter((address) => untried.includes(withoutOptions(address)));
  if (content.isReading || !tried.length) return;
  const sheets = content.sheets.filter(({ address }) => tried.includes(address));
  const events = sheets.find((sheet) => startsAsEvents(sheet, values.layout));
  // Its address is read anew, and the other choices wait for that.
  if (events) {
    draft.addresses = draft.addresses.map((address) =>
      address === events.address ? asEvents(address, events) : address
    );
    return;
  }
  draft.untried = untried.filter((place) => !tried.map(withoutOptions).includes(place));
  if (new Set(content.answers.map(givesEvents)).size > 1) values.sort ??= "nearest";
  // What follows could publish more than a saved widget did.
  if (draft.saved) return;
  if (content.read.length === draft.addresses.length) dropLostNames(values, content);
  if (!sheets.length || content.sheets.length < content.answers.length) return;

  const isInAll = ({ name }: ColumnFacts): boolean => content.sheets.every(({ columns }) => columns.includes(name));
  const approval = content.facts.find((column) => APPROVAL.test(column.name) && isInAll(column) && wordForYes(column));
  if (approval) values.where ??= `${new URLSearchParams([[approval.name, wordForYes(approval)!]])}`;
  const shown = content.facts.filter((column) =>
    column !== approval && !isTimestamp(column) && !content.contacts.has(column.name)
  );
  if (!chosenColumns(draft, content)) {
    values.show = shown.length < content.facts.length ? joinList(shown.map(({ name }) => name)) : "";
    showOtherColumns(draft, layoutOf(draft, content), content);
  }

  const isLong = content.rows > SHORT_SHEET;
  if (hasUsualLimit) values.limit = isLong ? ROWS_AT_A_TIME : "";
  if (!isLong) return;
  values.search ??= "1";
  values.more ??= "1";
  const category = categoryIn(shown, content);
  if (category) values.filters ??= joinList([category]);
}

/** Unless the owner has chosen a layout, it takes a time of day and a date that is still to come. */
function startsAsEvents(sheet: Sheet, layout: string | undefined): boolean {
  if (namesEvents(sheet.address) || !couldBeEvents(sheet)) return false;
  const { date, start } = eventColumns(sheet.facts)!;
  return layout ? layout === "agenda" : Boolean(start) && hasComingDate(sheet.facts.find(({ name }) => name === date)!);
}

/** Forgets the columns of an earlier sheet. A condition stays, since it may keep rows private. */
function dropLostNames(values: Draft["values"], { columns }: Content): void {
  const isKnown = (name: string): boolean => readerOf(name, columns) !== undefined;
  if (values.filters) values.filters = joinList(splitList(values.filters).filter(isKnown));
  if (!values.filters) delete values.filters;
  if (values.group && !isKnown(values.group)) delete values.group;
  if (values["sort-by"] && !isKnown(values["sort-by"].replace(/^-/, ""))) delete values["sort-by"];
}

/** The column whose heading calls it a category, or else the only one that has a few words over and over. */
function categoryIn(columns: ColumnFacts[], { sheets: [{ members }] }: Content): string | undefined {
  const kinds = columns.filter((column) =>
    holdsKinds(column) && column.values.length > 1 && !holdsTicks(column) && !holdsDates(column) &&
    !holdsTimes(column) && columnKind(column.values) !== "number" &&
    ![members.title, members.description, members.url].includes(column.name)
  );
  const named = kinds.find(({ name }) => name === members.tags);
  if (named) return named.values.some((value) => /[,;]/.test(value)) ? "tag" : named.name;
  const plain = kinds.filter(({ values, filled, blank }) =>
    values.length <= FEW_KINDS && filled >= 3 * values.length && filled > blank
  );
  return plain.length === 1 ? plain[0].name : undefined;
}
