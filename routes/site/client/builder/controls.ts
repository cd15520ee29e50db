// Shows a draft in the controls, and reports the owner's changes.
import { joinList, splitList } from "../../../../lib/options/list.ts";
import { element } from "../../../../lib/widget/dom.ts";
import { STYLES } from "../../builder/presets.ts";
import { find, setText } from "../find.ts";
import { hasEffect, isChoiceWorthShowing, isWorthShowing } from "./applies.ts";
import { chosenColumns, tickedColumns } from "./columns.ts";
import { drawColumns, explainColumns } from "./columns-panel.ts";
import { showConditions } from "./conditions-panel.ts";
import type { Design } from "./design.ts";
import type { Draft } from "./draft.ts";
import { NO_COLUMNS, readField, writeField } from "./fields.ts";
import { drawFindingChoices } from "./finding-panel.ts";

/** `isTyping` says that more is likely to follow at once. */
export type SetValues = (values: Record<string, string>, isTyping?: boolean) => void;

const fields = [...document.querySelectorAll<HTMLElement>("[data-option]")];
const styles = [...find("#styles").querySelectorAll("button")];
/** The conditions read and write themselves. */
const isPlain = (field: HTMLElement): boolean => field.dataset.kind !== "conditions";
let setValues: SetValues;

export function startControls(onChange: SetValues): void {
  setValues = onChange;
  find("#timezone").append(
    ...Intl.supportedValuesOf("timeZone").map((zone) => new Option(zone.replaceAll("_", " "), zone)),
  );
  for (const field of fields.filter(isPlain)) {
    for (const type of ["input", "change"]) {
      field.addEventListener(type, (event) => {
        const value = readField(field, event.target as HTMLInputElement);
        setValues({ [field.dataset.option!]: value }, event instanceof InputEvent);
      });
    }
  }
  for (const button of styles) button.addEventListener("click", () => setValues(STYLES[button.value]));
}

export function showControls(draft: Draft, design: Design): void {
  const { layout, content, problems } = design;
  const ticked = joinList(tickedColumns(draft, layout, content));
  const values: Record<string, string> = {
    ...draft.values,
    show: chosenColumns(draft, content) ? ticked || NO_COLUMNS : "",
  };
  drawColumns(content.columns);
  drawFindingChoices(values, content);
  showConditions(values.where ?? "", content, (where) => setValues({ where }));
  for (const field of fields) {
    const name = field.dataset.option!;
    const value = name === "layout" ? layout : values[name] ?? "";
    const isSet = value !== "" && value !== "items" && name !== "layout";
    if (isPlain(field)) writeField(field, name === "show" ? ticked : value);
    field.hidden = !hasEffect(name, layout, content) || !isSet && !isWorthShowing(name, content);
    field.classList.toggle("is-set", isSet && !field.hidden);
    for (const choice of field.querySelectorAll<HTMLInputElement>("[type=radio], .chips input, option")) {
      const isChosen = value.split(" ").includes(choice.value);
      (choice.closest("label") ?? choice).hidden = !isChosen &&
        !isChoiceWorthShowing(name, choice.value, layout, content);
    }
    showNote(field, value, problems[name]);
  }
  explainColumns(draft, design);
  for (const button of styles) {
    const isOn = Object.entries(STYLES[button.value]).every(([name, value]) => (values[name] ?? "") === value);
    button.setAttribute("aria-pressed", `${isOn}`);
  }
  find("#no-filters").hidden = !content.isApi;
  // A folded section still applies, so it says how much in it is set.
  for (const section of document.querySelectorAll<HTMLElement>("details.section")) {
    section.hidden = !section.querySelector("[data-option]:not([hidden]), #no-filters:not([hidden])");
    const { length } = section.querySelectorAll(".is-set");
    setText(find(".count", section), length ? `${length} set` : "");
  }
}

function showNote(field: HTMLElement, value: string, problem: string | undefined): void {
  const name = field.dataset.option!;
  const note = field.querySelector<HTMLElement>(".note");
  const phrases = /^(in|ex)clude$/.test(name) ? splitList(value).filter((part) => /\s/.test(part)) : [];
  const words = problem ?? (phrases.length ? `“${phrases.join("”, “")}” must appear as a whole phrase. ` : "");
  if (!note || note.dataset.words === words + value) return;
  note.dataset.words = words + value;
  note.classList.toggle("is-wrong", Boolean(problem));
  field.querySelector(`#${name}`)?.setAttribute("aria-invalid", `${Boolean(problem)}`);
  note.textContent = words;
  if (problem || !phrases.length) return;
  const split = note.appendChild(element("button", { type: "button", class: "link" }, "Match each word on its own"));
  split.addEventListener("click", () => {
    setValues({ [name]: value.match(/[^\s,"]+/g)!.join(", ") });
    find("input", field).focus();
  });
}
