// Lets the owner pick an API's list, and any item's values, from the real answer.
import { element } from "../../../../lib/widget/dom.ts";
import { find } from "../find.ts";
import { counted } from "../plain-words.ts";
import { listsIn, recordsAt, type Value, valuesIn } from "./api-shape.ts";
import { untickedPaths } from "./columns.ts";
import type { Content } from "./content.ts";
import { layoutOf } from "./design.ts";
import type { Draft } from "./draft.ts";
import { redraw } from "./entries.ts";
import { firstValues, pathsUsed, templateOf, withoutValue, withValue } from "./template-text.ts";

const panel = find("#template-values");
const menu = find<HTMLSelectElement>("#items");
let offered: Value[] = [];

/** Gives a draft that needs a template a list and a first template, once there is an answer to take them from. */
export function completeTemplate(draft: Draft, content: Content): void {
  const { values } = draft;
  if (layoutOf(draft, content) !== "template" || content.isReading || !content.answers.length) return;
  const found = valuesOf(draft, content, values.items ?? likeliestPath(content));
  // An answer with nothing in it tells nothing, and the next one may.
  if (!found.length) return;
  values.items ??= likeliestPath(content);
  const unticked = untickedPaths(draft, content);
  values.template ??= templateOf(firstValues(found.filter(({ path }) => !unticked.includes(path)), !content.isApi));
}

/** Forgets what was chosen for another list or source, but never HTML that a person wrote. */
export function outdateTemplate(draft: Draft): void {
  if (!draft.isTemplateOwn) delete draft.values.template;
}

function likeliestPath({ isApi, answers }: Content): string {
  return isApi ? listsIn(answers[0])[0]?.path ?? "." : "items";
}

function valuesOf({ values }: Draft, { isApi, answers, items }: Content, path = values.items ?? "items"): Value[] {
  return valuesIn(isApi || path !== "items" ? recordsAt(answers[0], path) ?? [] : items);
}

export function startTemplatePanel(change: (write: (draft: Draft) => string) => void): void {
  panel.addEventListener("change", ({ target }) => {
    const { checked, value: path } = target as HTMLInputElement;
    const value = offered.find((value) => value.path === path)!;
    change(({ values: { template = "" }, isTemplateOwn }) => {
      if (isTemplateOwn) return (checked ? withValue : withoutValue)(template, value);
      const paths = [...new Set(pathsUsed(template))].filter((used) => used !== path).concat(checked ? [path] : []);
      const ticked = paths.flatMap((path) => offered.filter((value) => value.path === path));
      return ticked.length ? templateOf(ticked) : "";
    });
  });
}

export function showTemplatePanel(draft: Draft, content: Content): void {
  const isShown = layoutOf(draft, content) === "template";
  offered = isShown ? valuesOf(draft, content) : [];
  panel.hidden = !offered.length;
  find("#template-help").hidden = !isShown;
  if (!isShown) return;

  const lists = content.answers.length ? listsIn(content.answers[0]) : [];
  redraw(menu, lists, ({ path, length }) => {
    const size = length === undefined ? "one item" : counted(length, "item");
    return new Option(`${path === "." ? "The whole answer" : path} (${size})`, path);
  });
  redraw(find(".values", panel), offered, ({ path, example }) =>
    element(
      "label",
      { class: "check" },
      element("input", { type: "checkbox", value: path }),
      element("b", {}, path === "." ? "The item" : path),
      " ",
      element("small", {}, example.slice(0, 80)),
    ));
  const used = pathsUsed(draft.values.template ?? "");
  for (const box of panel.querySelectorAll("input")) box.checked = used.includes(box.value);
}
