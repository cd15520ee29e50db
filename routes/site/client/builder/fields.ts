// How each kind of field in builder/controls.ts is read and written.
import { joinList, splitList } from "../../../../lib/options/list.ts";
import { find } from "../find.ts";

interface Kind {
  read(field: HTMLElement): string;
  write(field: HTMLElement, value: string): void;
}

/** The value of `show` while no column is ticked. An empty one would show them all. */
export const NO_COLUMNS = ",";

const inputsOf = (field: Element): HTMLInputElement[] => [...field.querySelectorAll("input")];
const boxOf = (field: Element): HTMLInputElement => find("input[type=text], input[type=number], textarea", field);
const tickedIn = (field: Element, isTicked = true): string[] =>
  inputsOf(field).filter(({ checked }) => checked === isTicked).map(({ value }) => value);

/** Setting a box to what it holds would move its caret. */
function setBox(box: HTMLInputElement, value: string): void {
  if (box.value !== value) box.value = value;
}

const KINDS: Record<string, Kind> = {
  text: { read: (field) => boxOf(field).value, write: (field, value) => setBox(boxOf(field), value) },
  radios: {
    read: (field) => tickedIn(field)[0],
    write: (field, value) => inputsOf(field).forEach((radio) => radio.checked = radio.value === value),
  },
  switch: {
    read: (field) => tickedIn(field)[0] ?? "",
    write: (field, value) => inputsOf(field)[0].checked = value !== "" && value !== "_self",
  },
  worded: {
    read: (field) => tickedIn(field).length ? boxOf(field).value || "1" : "",
    write(field, value) {
      inputsOf(field)[0].checked = value !== "";
      boxOf(field).hidden = value === "";
      if (value && value !== "1") setBox(boxOf(field), value);
    },
  },
  colour: {
    read: (field) => boxOf(field).value,
    write(field, value) {
      const [picker] = inputsOf(field);
      setBox(boxOf(field), value);
      setBox(picker, hexOf(value));
      picker.classList.toggle("is-unset", !value);
    },
  },
  hide: {
    read: (field) => tickedIn(field, false).join(" "),
    write: (field, value) => inputsOf(field).forEach((box) => box.checked = !value.split(/[\s,]+/).includes(box.value)),
  },
  show: { read: (field) => readNames(field) || NO_COLUMNS, write: writeNames },
  filters: { read: readNames, write: writeNames },
  menu: {
    read(field) {
      const [option] = find<HTMLSelectElement>("select", field).selectedOptions;
      return option.hasAttribute("data-other") ? inputsOf(field)[0].value : option.value;
    },
    write: writeMenu,
  },
};

/** A name that is ticked goes to the end, which is how the owner puts them in order. */
function readNames(field: HTMLElement): string {
  const before = splitList(field.dataset.value);
  const placeOf = (name: string): number => before.includes(name) ? before.indexOf(name) : before.length;
  return joinList(tickedIn(field).sort((a, b) => placeOf(a) - placeOf(b)));
}

function writeNames(field: HTMLElement, value: string): void {
  field.dataset.value = value;
  for (const box of inputsOf(field)) box.checked = splitList(value).includes(box.value);
}

/** A value that the menu lacks goes into its box for others, or else becomes an entry. */
function writeMenu(field: HTMLElement, value: string): void {
  const menu = find<HTMLSelectElement>("select", field);
  const other = menu.querySelector<HTMLOptionElement>("[data-other]");
  const [box] = inputsOf(field);
  if (!(other?.selected && box.value === value)) {
    let option = [...menu.options].find((option) => option.value === value);
    if (!option && other) {
      box.value = value;
      if (box.value === value) option = other;
    }
    if (!option && value) menu.add(option = new Option(value, value), other);
    if (option) option.selected = true;
  }
  if (box) box.hidden = !other!.selected;
}

let canvas: CanvasRenderingContext2D | undefined;

/** A colour picker takes only hexadecimal digits, into which a canvas turns any name. */
function hexOf(colour: string): string {
  canvas ??= document.createElement("canvas").getContext("2d")!;
  canvas.fillStyle = "#808080";
  canvas.fillStyle = colour;
  return /^#/.test(`${canvas.fillStyle}`) ? `${canvas.fillStyle}` : "#808080";
}

/** The field's value after a change to `control`, which is one of its own. */
export function readField(field: HTMLElement, control: HTMLInputElement): string {
  return control.type === "color" ? control.value : KINDS[field.dataset.kind!].read(field);
}

export function writeField(field: HTMLElement, value: string): void {
  KINDS[field.dataset.kind!].write(field, value);
}
