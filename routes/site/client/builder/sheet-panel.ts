// Below a sheet's address: which column is what, and the question about dates that can be read in two ways.
import { columnNamed } from "../../../../lib/feed/find/values.ts";
import { COLUMN_OPTIONS } from "../../../../lib/feed/table/member-columns.ts";
import { withOptions, writtenOptions } from "../../../../lib/options/address.ts";
import type { Choices } from "../../builder/presets.ts";
import { copyOf, find, setText } from "../find.ts";
import { doubtfulDate } from "./column-dates.ts";
import type { Sheet } from "./content.ts";
import { drawMenu } from "./entries.ts";
import { asEvents, couldBeEvents, namesEvents, startColumns, withoutEvents } from "./sheet-events.ts";

/** Takes the new address, and the columns that the change gives a job. */
export type ChangeSheet = (address: string, columns: (string | undefined)[]) => void;

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

/** `used` are the columns that the widget shows or goes by. The dates in any other need no question. */
export function showSheetPanel(row: HTMLElement, sheet: Sheet, used: string[], change: ChangeSheet): void {
  if (!row.querySelector(".sheet")) row.append(copyOf("#sheet-panel"));
  const panel = find(".sheet", row);
  const options = writtenOptions(sheet.address);
  const isEvents = namesEvents(sheet.address);
  panel.onchange = (event) => {
    event.stopPropagation();
    const { dataset: { sets }, value, checked } = event.target as HTMLInputElement;
    const address = row.dataset.address!;
    if (sets === "events") {
      const changed = checked ? asEvents(address, sheet) : withoutEvents(address);
      return change(changed, startColumns(changed));
    }
    // Without this, taking away the start would end the events.
    const events = namesEvents(address) ? { events: "1" } : {};
    change(
      withOptions(address, { ...writtenOptions(address), ...events, [sets!]: value }),
      sets! in COLUMN_OPTIONS ? [value] : [],
    );
  };

  for (const [option, member] of Object.entries(COLUMN_OPTIONS)) {
    const written = options[option] ?? "";
    const usual = written || member === "start" ? undefined : sheet.members[member];
    const isGuessed = ["title", "link", "picture", "date"].includes(option);
    const first = usual ? `${usual} (automatic)` : written && isGuessed ? "Automatic" : "None";
    const columns: Choices = sheet.columns.map((name) => [name, name]);
    pick(panel, option, [["", first], ...columns], columnNamed(written, sheet.columns) ?? written);
  }
  const zones: Choices = Intl.supportedValuesOf("timeZone").map((zone) => [zone, zone.replaceAll("_", " ")]);
  pick(panel, "zone", [["", "UTC"], ...zones], options.zone === "UTC" ? "" : options.zone ?? "");
  const tick = find<HTMLInputElement>("[data-sets=events]", panel);
  tick.checked = isEvents;
  tick.parentElement!.hidden = !isEvents && !couldBeEvents(sheet) && !sheet.members.date;
  for (const field of panel.querySelectorAll<HTMLElement>(".for-events")) field.hidden = !isEvents;
  find("details", panel).hidden = !sheet.isPlain;
  // The guesses are shown once they are made, so that the owner can check them.
  if (isEvents && panel.dataset.isEvents !== "true") find<HTMLDetailsElement>("details", panel).open = true;
  panel.dataset.isEvents = `${isEvents}`;
  askAboutDates(panel, sheet, used, options.dates ?? "");
}

/** A name that the sheet no longer has stays in the menu, so that the owner sees what is wrong. */
function pick(panel: HTMLElement, option: string, choices: Choices, value: string): void {
  const menu = find<HTMLSelectElement>(`[data-sets=${option}]`, panel);
  drawMenu(menu, choices.some(([each]) => each === value) ? choices : [...choices, [value, value]]);
  menu.value = value;
}

function askAboutDates(panel: HTMLElement, { facts, members }: Sheet, used: string[], order: string): void {
  const names = [...used, members.date, members.start, members.end];
  const doubt = facts.filter(({ name }) => order || names.includes(name)).map(doubtfulDate).find(Boolean);
  const question = find(".date-order", panel);
  question.hidden = !doubt;
  if (!doubt) return;
  question.classList.toggle("is-open", !order);
  setText(find("span", question), `Which day is ${doubt.cell.replace(/,? \d+:.*/, "")}?`);
  const answers = (["dmy", "mdy"] as const).map((each): Choices[0] => [each, DAY.format(new Date(doubt[each]))]);
  pick(panel, "dates", [["", "Choose…"], ...answers], order);
}
