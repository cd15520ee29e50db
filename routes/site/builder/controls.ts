// The builder's controls. Each is named as the widget's attribute that it sets, and as its parameter in the page's URL.
import { html } from "hono/html";
import type { Markup } from "../layout.ts";

/** Labels by value. The first is the default. */
type Labels = Record<string, string>;

export function field(name: string, label: string, control: Markup, size = ""): Markup {
  return html`<div class="field ${size}"><label for="${name}">${label}</label>${control}</div>`;
}

export function textField(name: string, label: string, example: string, size = ""): Markup {
  const input = html`
    <input id="${name}" name="${name}" type="text" placeholder="${example}" autocapitalize="off"
      spellcheck="false">
  `;
  return field(name, label, input, size);
}

export function numberField(name: string, label: string, least: number): Markup {
  return field(name, label, html`<input id="${name}" name="${name}" type="number" min="${least}">`);
}

export function selectField(name: string, label: string, labels: Labels): Markup {
  const options = Object.entries(labels).map(([value, words]) => html`<option value="${value}">${words}</option>`);
  return field(name, label, html`<select id="${name}" name="${name}">${options}</select>`);
}

export function checkbox(name: string, label: string, value = "1"): Markup {
  return html`<label><input type="checkbox" name="${name}" value="${value}"> ${label}</label>`;
}

export function segments(name: string, labels: Labels): Markup[] {
  return Object.entries(labels).map(([value, words], index) => {
    const checked = index === 0 && "checked";
    return html`<label><input type="radio" name="${name}" value="${value}" ${checked}><span>${words}</span></label>`;
  });
}
