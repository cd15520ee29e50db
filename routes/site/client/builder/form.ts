// The form is the builder's state. A link's values get no further than its controls take them.
import { find } from "../find.ts";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const form = find<HTMLFormElement>("#settings");
export const address = find<HTMLInputElement>("#url");
export const moreAddresses = find<HTMLTextAreaElement>("#more-urls");
/** Those that hold one value each, which the addresses do not. */
const controls = [...form.querySelectorAll<Control>("[name]:not(#url)")];

export function readAddresses(): string[] {
  return address.disabled ? [] : `${address.value} ${moreAddresses.value}`.match(/\S+/g) ?? [];
}

/** The values in a part of the form that are not the defaults, by name. */
export function readValues(part: Element = form): Record<string, string> {
  const isSet = (control: Control): boolean =>
    part.contains(control) && !control.matches(":disabled") && !isDefault(control);
  return Object.fromEntries(
    controls.filter(isSet).map(({ name, value }) => [name, value.trim()]).filter(([, value]) => value),
  );
}

/** Sets the controls from a link's query. Returns a sentence for each value that its control does not take. */
export function fillForm(query: URLSearchParams): string[] {
  const [first = "", ...rest] = query.getAll("url").join(" ").match(/\S+/g) ?? [];
  address.value = first;
  moreAddresses.value = rest.join("\n");
  return [...new Set(controls.map(({ name }) => name))].flatMap((name) => {
    const value = query.get(name) ?? query.get(name.replace("-", "_"));
    const takes = value === null ? undefined : setValue(controls.filter((control) => control.name === name), value);
    return takes ? [`The link's "${name}" was left out: it must be ${takes}.`] : [];
  });
}

/** Sets a control, or a group of radio buttons. Returns what it takes, if it does not take this. */
function setValue(group: Control[], value: string): string | undefined {
  const [control] = group;
  const word = value.trim().toLowerCase();
  if (control.type === "checkbox" && isCheckable(control)) {
    control.checked = word === control.value || control.value === "1" && /^(true)?$/.test(word);
    return control.checked || /^(0|false|)$/.test(word) ? undefined : control.value;
  }
  if (!word) return;
  if (control instanceof HTMLSelectElement || control.type === "radio") {
    const choices = control instanceof HTMLSelectElement ? [...control.options] : group as HTMLInputElement[];
    const chosen = choices.find((choice) => choice.value === value) ?? choices.find((choice) => choice.value === word);
    if (!chosen) return `one of ${choices.map((choice) => choice.value).filter(Boolean).join(", ")}`;
    if (chosen instanceof HTMLOptionElement) chosen.selected = true;
    else chosen.checked = true;
    return;
  }
  control.value = control.type === "number" ? word : value;
  return control.value ? undefined : "a number";
}

function isDefault(control: Control): boolean {
  if (control instanceof HTMLSelectElement) return control.selectedIndex === 0;
  return isCheckable(control) && (!control.checked || control.defaultChecked);
}

function isCheckable(control: Control): control is HTMLInputElement {
  return control.type === "checkbox" || control.type === "radio";
}
