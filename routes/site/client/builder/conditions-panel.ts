// The control for `where`: a line for each condition, with a menu of the columns and a menu of that column's values.
import { columnNamed, keyOf } from "../../../../lib/feed/find/values.ts";
import { cellsMatching } from "../../../../lib/feed/truth-words.ts";
import { element } from "../../../../lib/widget/dom.ts";
import type { Choices } from "../../builder/presets.ts";
import { find, setText } from "../find.ts";
import { valuesOfColumn } from "./checks.ts";
import { type ColumnFacts, holdsTicks, isTickWord, wordForYes } from "./column-facts.ts";
import type { Content } from "./content.ts";
import { drawMenu } from "./entries.ts";

type Condition = [column: string, value: string];

const TICKS: Choices = [["true", "is ticked"], ["false", "is not ticked"]];
const LONGEST_WORDS = 80;

const lines = find("#conditions");
const adder = find<HTMLSelectElement>("#where");

export function showConditions(where: string, content: Content, setWhere: (where: string) => void): void {
  // Two values of one column mean either, which reads right only where they stand together.
  const conditions = [...Map.groupBy(new URLSearchParams(where), ([name]) => keyOf(name)).values()].flat();
  const change = (changed: Condition[]): void => setWhere(`${new URLSearchParams(changed)}`);
  const columns: Choices = content.facts.map(({ name }) => [name, name]);
  const factsOf = (name: string): ColumnFacts | undefined =>
    content.facts.find((column) => column.name === columnNamed(name, content.columns));
  const conditionOn = (name: string): Condition => {
    const column = factsOf(name)!;
    const isFree = (value?: string): boolean =>
      value !== undefined && !conditions.some((taken) => taken[0] === name && taken[1] === value);
    return [name, [wordForYes(column), ...column.values].find(isFree) ?? ""];
  };

  while (lines.children.length > conditions.length) lines.lastChild!.remove();
  conditions.forEach(([name, value], index) => {
    const line = lines.children[index] ?? lines.appendChild(lineOf(index + 1));
    const [columnMenu, valueMenu] = line.querySelectorAll("select");
    const column = factsOf(name);
    setText(find("span", line), index ? keyOf(conditions[index - 1][0]) === keyOf(name) ? "or" : "and" : "");
    drawMenu(columnMenu, column ? columns : [...columns, [name, name]]);
    columnMenu.value = column?.name ?? name;
    columnMenu.onchange = () => change(conditions.with(index, conditionOn(columnMenu.value)));
    valueMenu.onchange = () => change(conditions.with(index, [name, valueMenu.value]));
    showValues(valueMenu, column, value, content);
    find("button", line).onclick = () => {
      change(conditions.toSpliced(index, 1));
      adder.focus();
    };
  });
  drawMenu(adder, [["", conditions.length ? "Add a condition…" : "Any row: choose a column…"], ...columns]);
  adder.value = "";
  adder.onchange = () => change([...conditions, conditionOn(adder.value)]);
}

function lineOf(number: number): HTMLElement {
  return element(
    "div",
    { class: "condition" },
    element("span", {}),
    element("select", { "aria-label": `Column of condition ${number}` }),
    element("select", { "aria-label": `Value of condition ${number}` }),
    element("button", { type: "button", class: "remove", "aria-label": `Remove condition ${number}` }, "×"),
  );
}

/** A long sheet may have values that its first rows lack, so those are asked for, and added when they arrive. */
function showValues(menu: HTMLSelectElement, column: ColumnFacts | undefined, value: string, content: Content): void {
  const wanted = TICKS.find(([tick]) => cellsMatching(tick).includes(keyOf(value)))?.[0] ?? keyOf(value);
  const draw = (values: string[]): void => {
    const isTicks = column && holdsTicks(column) || isTickWord(value);
    const isOther = (each: string): boolean => each !== "" && !(isTicks && isTickWord(each));
    const others = [...new Map([value, ...values].filter(isOther).map((each) => [keyOf(each), each])).values()];
    const choices: Choices = [
      ...isTicks ? TICKS : [],
      ...others.sort(new Intl.Collator(undefined, { numeric: true }).compare)
        .map((each): [string, string] => [each, `is ${each.slice(0, LONGEST_WORDS)}`]),
      ["", "is empty"],
    ];
    drawMenu(menu, choices);
    menu.selectedIndex = choices.findIndex(([each]) => keyOf(each) === wanted);
  };
  const condition = JSON.stringify([column, value]);
  if (menu.dataset.condition === condition) return;
  menu.dataset.condition = condition;
  draw(column?.values ?? []);
  if (!column || content.rows <= column.filled + column.blank) return;
  valuesOfColumn(content.addresses, column.name).then((values) => {
    if (menu.dataset.condition === condition) draw([...column.values, ...values]);
  });
}
