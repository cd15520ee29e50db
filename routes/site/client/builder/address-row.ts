// One address in the list: what it holds or what is wrong with it, and boxes for its label and a source's values.
import { withOptions, withoutOptions, writtenOptions } from "../../../../lib/options/address.ts";
import { element } from "../../../../lib/widget/dom.ts";
import { find, setText } from "../find.ts";
import { counted } from "../plain-words.ts";
import { sourceAddress, sourceOf, type SourceUse } from "./address.ts";
import { type AddressState, forgetFailures } from "./checks.ts";
import { namesEvents } from "./sheet-events.ts";

/** Gives the new list, from the one that is current by then. */
export type ChangeAddresses = (change: (addresses: string[]) => string[]) => void;

const box = find<HTMLInputElement>("#url");

/** `key` is the address without its options, or the name of the source that it uses. */
export function rowOf(key: string, use: SourceUse | undefined, change: ChangeAddresses): HTMLElement {
  const indexOfRow = (): number => [...row.parentNode!.children].indexOf(row);
  const button = (attributes: Record<string, string>, words: string, act: () => void): HTMLElement => {
    const made = element("button", { type: "button", ...attributes }, words);
    made.addEventListener("click", act);
    return made;
  };
  const remove = (): void => {
    const index = indexOfRow();
    change((addresses) => addresses.toSpliced(index, 1));
    box.focus();
  };
  const retry = (): void => {
    forgetFailures();
    change((addresses) => addresses);
    box.focus();
  };
  const edit = (): void => {
    box.value = withOptions(key, { label: label.value.trim() });
    remove();
  };
  // A sample that only stands in for a feed needs no boxes.
  const isStandIn = use?.source.isSample && use.source.givesItems && !use.params.length;
  const values = (use && !isStandIn ? use.source.params : []).map(({ name, fallback }) => {
    const value = use!.params.find(([given]) => given === name)?.[1];
    const input = element("input", {
      type: "text",
      value,
      placeholder: fallback,
      autocomplete: "off",
      "data-name": name,
    });
    return element("label", { class: "value" }, element("span", {}, name), input);
  });
  const label = element("input", { type: "text", class: "label", autocomplete: "off" }) as HTMLInputElement;
  const row: HTMLElement = element(
    "li",
    { "data-key": key },
    element("div", { class: "about", role: "status" }, element("b", {}), " ", element("small", {}), element("p", {})),
    button({ class: "remove", "aria-label": `Remove ${key}` }, "×", remove),
    element(
      "div",
      { class: "mend" },
      button({ class: "link" }, "Try again", retry),
      ...use ? [] : [button({ class: "link" }, "Change the address", edit)],
    ),
    ...values,
    element("label", { class: "value naming" }, element("span", {}, "Show as"), label),
  );
  // Not at each key: half a value would spend the API's quota on something that nobody meant.
  row.addEventListener("change", () => {
    const params = [...row.querySelectorAll<HTMLInputElement>("[data-name]")].filter(({ value }) => value.trim())
      .map((input): [string, string] => [input.dataset.name!, input.value.trim()]);
    const place = use ? sourceAddress(key, params) : key;
    change((addresses) => {
      const options = { ...writtenOptions(addresses[indexOfRow()]), label: label.value.trim() };
      return addresses.with(indexOfRow(), withOptions(place, options));
    });
  });
  return row;
}

/** `count` is the number of addresses in the list. */
export function fillRow(row: HTMLElement, address: string, check: AddressState, count: number): void {
  const source = sourceOf(address)?.source;
  const shortAddress = source?.name ?? withoutOptions(address).replace(/^https?:\/\/(www\.)?/, "");
  const { title, _total: total, _columns: columns, items } = check.state === "read" && source?.givesItems !== false
    ? check.answer
    : { title: "", _total: undefined, _columns: undefined, items: [] };
  const noun = (items as { _event?: unknown }[])[0]?._event
    ? "event"
    : columns && namesEvents(address) && !total
    ? "coming event"
    : columns
    ? "row"
    : "item";
  const found = typeof total === "number" ? counted(total, noun) : "It answers";
  const isLeftOut = "mayRecover" in check && !check.mayRecover && count > 1;
  const label = find<HTMLInputElement>(".label", row);
  const given = writtenOptions(address).label ?? "";
  if (label !== document.activeElement) label.value = given;
  label.placeholder = `${title || "A name for its items"}`;
  // A sample that only stands in needs no name, and an API that gives no items has nothing to put one on.
  label.parentElement!.hidden = !given &&
    (check.state !== "read" || source?.givesItems === false || Boolean(source?.isSample));
  row.className = check.state;
  row.dataset.address = address;
  setText(find("b", row), `${title || shortAddress}`);
  setText(find("small", row), check.state === "read" ? found + (title && !source ? ` · ${shortAddress}` : "") : "");
  setText(
    find("p", row),
    "problem" in check
      ? check.problem + (isLeftOut ? " The widget leaves it out." : "")
      : check.state === "reading"
      ? "Reading…"
      : "",
  );
}
