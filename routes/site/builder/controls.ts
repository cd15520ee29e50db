// The builder's controls. Each stands in a field whose `data-option` names the attribute that it sets, and whose
// `data-kind` tells client/builder/fields.ts how to read and write it.
import { html } from "hono/html";
import type { Markup } from "../layout.ts";
import { LABELS, VALUE_LABELS } from "./labels.ts";
import { OPTIONS } from "./options.ts";
import type { Choices } from "./presets.ts";

/** A browser would keep what was typed in its history, and put it back after the owner has signed out. */
const UNREMEMBERED = html`autocomplete="off"`;

/** The values that the table of options lists for an attribute, with the builder's words for them. */
export function choicesOf(name: string): Choices {
  const option = OPTIONS.get(name);
  const values = option && "values" in option && option.values || [];
  return values.map((value) => [value, VALUE_LABELS[name]?.[value] ?? value]);
}

function field(name: string, kind: string, size: string, content: Markup): Markup {
  return html`
    <div class="field ${size}" data-option="${name}" data-kind="${kind}">
      ${content}
      <p id="${name}-note" class="note" aria-live="polite"></p>
    </div>
  `;
}

function label(name: string): Markup {
  return html`<label for="${name}">${LABELS[name]}</label>`;
}

function identity(name: string): Markup {
  return html`id="${name}" aria-describedby="${name}-note" ${UNREMEMBERED}`;
}

function textInput(name: string, placeholder: string): Markup {
  return html`<input ${
    identity(name)
  } type="text" placeholder="${placeholder}" autocapitalize="off" spellcheck="false">`;
}

export function textField(name: string, placeholder: string, size = "whole"): Markup {
  return field(name, "text", size, html`${label(name)}${textInput(name, placeholder)}`);
}

export function codeField(name: string): Markup {
  const box = html`<textarea ${identity(name)} rows="9" autocapitalize="off" spellcheck="false"></textarea>`;
  return field(name, "text", "whole", html`${label(name)}${box}`);
}

export function numberField(name: string, placeholder: string, unit = ""): Markup {
  const option = OPTIONS.get(name);
  const { least = 0, most = 999_999 } = option?.kind === "count" ? option : {};
  const input = html`<input ${identity(name)} type="number" min="${least}" max="${most}" placeholder="${placeholder}">`;
  const words = html`<label for="${name}">${LABELS[name]}${
    unit && html`
      <small>in ${unit}</small>
    `
  }</label>`;
  return field(name, "text", "", html`${words}${input}`);
}

export function colourField(name: string): Markup {
  const picker = html`<input type="color" aria-label="Pick a colour: ${LABELS[name]}">`;
  const both = html`<div class="colour">${picker}${textInput(name, "As the page")}</div>`;
  return field(name, "colour", "whole beside", html`${label(name)}${both}`);
}

/** An entry at the end of a menu, and the box that it reveals for a value of one's own. */
interface Other {
  words: string;
  label: string;
  type: "text" | "date";
}

export function menuField(name: string, choices: Choices, other?: Other, size = ""): Markup {
  const options = choices.map(([value, words]) => html`<option value="${value}">${words}</option>`);
  const last = other && html`<option data-other>${other.words}</option>`;
  const box = other &&
    html`<input type="${other.type}" aria-label="${other.label}" placeholder="${other.label}" ${UNREMEMBERED} hidden>`;
  return field(name, "menu", size, html`${label(name)}<select ${identity(name)}>${options}${last}</select>${box}`);
}

function checkbox(words: string, value: string): Markup {
  return html`<label class="check"><input type="checkbox" value="${value}"> ${words}</label>`;
}

export function switchField(name: string, value = "1"): Markup {
  return field(name, "switch", "whole", checkbox(LABELS[name], value));
}

/** A switch for something that has words of its own, and a box for other words. */
export function wordedSwitchField(name: string, boxLabel: string, usualWords: string): Markup {
  const box =
    html`<input type="text" aria-label="${boxLabel}" placeholder="${boxLabel}: ${usualWords}" ${UNREMEMBERED}>`;
  return field(name, "worded", "whole", html`${checkbox(LABELS[name], "1")}${box}`);
}

/** The script draws a line for each condition, and reads them itself. */
export function conditionsField(): Markup {
  const adder = html`<select ${identity("where")}></select>`;
  return field("where", "conditions", "whole", html`${label("where")}<div id="conditions"></div>${adder}`);
}

/** Checkboxes. Those of `hide` are ticked for what is not hidden, and the others are added by the script. */
export function checksField(name: "hide" | "show" | "filters"): Markup {
  const boxes = choicesOf(name).map(([value, words]) => checkbox(words, value));
  const hint = name === "show" && html`
    <p id="show-reasons" class="note" role="status"></p>
    <p id="show-order" class="hint">To move a column to the end, untick it and tick it again.</p>
  `;
  const group = html`
    <fieldset>
      <legend>${LABELS[name]}</legend>
      <div class="chips">${boxes}</div>${hint}
    </fieldset>
  `;
  return field(name, name, "whole", group);
}

/** Radio buttons that look like one bar. The first is the default. */
export function segments(name: string, title: string, labels: Record<string, string>): Markup {
  const buttons = Object.entries(labels).map(([value, words], index) =>
    html`<label><input type="radio" name="${name}" value="${value}" ${
      index === 0 && "checked"
    }><span>${words}</span></label>`
  );
  return html`<div id="${name}-choice" class="segments" role="radiogroup" aria-label="${title}">${buttons}</div>`;
}
