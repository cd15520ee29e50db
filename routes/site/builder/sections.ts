// The sections of controls below the addresses.
import { html } from "hono/html";
import type { Markup } from "../layout.ts";
import {
  checksField,
  choicesOf,
  codeField,
  colourField,
  conditionsField,
  menuField,
  numberField,
  switchField,
  textField,
  wordedSwitchField,
} from "./controls.ts";
import { layoutDrawing, styleDrawing } from "./drawings.ts";
import { LABELS, VALUE_LABELS } from "./labels.ts";
import { FONTS, FROM, LANGUAGES, RATIOS, REFRESH, SINCE, STYLES, TO } from "./presets.ts";

export function sections(root: string): Markup {
  return html`
    ${section("layout", "Layout", layoutControls(root), true)}
    ${section("finding", "Search for visitors", findingControls())}
    ${section("look", "Look", lookControls())}
    ${section("filters", "Filters and order", filterControls())}
    ${section("behaviour", "Dates, language and links", behaviourControls())}
  `;
}

function section(id: string, title: string, controls: Markup, isOpen = false): Markup {
  return html`
    <details id="${id}-section" class="section" ${isOpen && "open"}>
      <summary><h2>${title}</h2><span class="count"></span></summary>
      <div class="controls">${controls}</div>
    </details>
  `;
}

function layoutControls(root: string): Markup {
  const tiles = [...choicesOf("layout"), ["template", VALUE_LABELS.layout.template]].map(([value, words]) =>
    html`<label><input type="radio" name="layout" value="${value}"><span>${layoutDrawing(value)}${words}</span></label>`
  );
  return html`
    <div class="field whole" data-option="layout" data-kind="radios">
      <div class="tiles" role="radiogroup" aria-label="${LABELS.layout}">${tiles}</div>
    </div>
    ${menuField("items", [], undefined, "whole")}
    <fieldset id="template-values" class="whole">
      <legend>Values to show</legend>
      <div class="values"></div>
    </fieldset>
    ${codeField("template")}
    <p id="template-help" class="hint whole">
      Words in braces, such as <code>{title}</code>, become each item’s values. Your page’s own styles apply.
      <a href="${root}help#templates" target="_blank">More about your own HTML</a>
    </p>
    ${numberField("limit", "All")} ${numberField("columns", "Automatic")}
    <p id="cut-off" class="notice whole" role="status"></p>
    ${wordedSwitchField("more", "The button’s words", "More")} ${checksField("show")} ${conditionsField()}
    <p id="who-reads" class="notice whole"></p>
    ${menuField("group", [], undefined, "whole")}
  `;
}

function findingControls(): Markup {
  return html`
    ${wordedSwitchField("search", "The box’s words", "Search")} ${checksField("filters")} ${switchField("sortable")}
  `;
}

function lookControls(): Markup {
  const styles = Object.entries(STYLES).map(([name, values]) =>
    html`<button type="button" value="${name}" aria-pressed="false">${styleDrawing(values)}${name}</button>`
  );
  return html`
    <div id="styles" class="styles whole" role="group" aria-label="Ready-made styles">${styles}</div>
    ${textField("heading", "None")} ${colourField("accent")} ${colourField("color")} ${colourField("background")}
    ${menuField("font", FONTS, { words: "Another font…", label: "The font’s name", type: "text" })}
    ${numberField("size", "As the page", "pixels")} ${numberField("radius", "Automatic", "pixels")}
    ${menuField("ratio", RATIOS)} ${checksField("hide")} ${switchField("pictures", "pages")}
  `;
}

function filterControls(): Markup {
  const date = (words: string, label: string) => ({ words, label, type: "date" as const });
  return html`
    <p id="no-filters" class="hint whole">
      Filters do nothing on this source, and neither does <code>fields</code>: visitors can read its whole answer. To
      filter it, or to keep a part private, give it a <code>map</code> in feedpad’s settings.
    </p>
    ${textField("include", "harbour, wind farm")} ${textField("q", "story time")}
    ${textField("exclude", "sponsored, advert")}
    ${textField("tag", "weather, energy")} ${menuField("since", SINCE, date("Since a date…", "Published since"))}
    ${menuField("from", FROM, date("A date…", "First day of events"))}
    ${menuField("to", TO, date("A date…", "Day before which events start"))}
    ${menuField("has", [["", "Anything"], ...choicesOf("has")])}
    ${menuField("sort", [["", "The usual"], ...choicesOf("sort")])} ${menuField("sort-by", [])}
    ${numberField("offset", "None")}
    ${numberField("per-feed", "No limit")} ${switchField("unique")}
  `;
}

function behaviourControls(): Markup {
  const [[, usualDates], ...otherDates] = choicesOf("dates");
  return html`
    ${menuField("dates", [["", usualDates], ...otherDates])}
    ${menuField("lang", LANGUAGES, { words: "Another language…", label: "The language’s name", type: "text" })}
    ${menuField("timezone", [["", "Automatic"], ["reader", "Each visitor’s own"]])} ${menuField("refresh", REFRESH)}
    ${switchField("target", "_blank")}
  `;
}
