// The list of addresses, and the ways to add one.
import { withoutOptions } from "../../../../lib/options/address.ts";
import { STARTS } from "../../builder/starts.ts";
import { find, setText } from "../find.ts";
import { feedOfApplePage, isApplePage, sourceAddress, sourceOf, splitAddresses } from "./address.ts";
import { type ChangeAddresses, fillRow, rowOf } from "./address-row.ts";
import type { AddressState } from "./checks.ts";
import { cannotBeMixed, type Sheet } from "./content.ts";
import { type ChangeSheet, showSheetPanel } from "./sheet-panel.ts";

const list = find("#addresses");
const box = find<HTMLInputElement>("#url");
let change: ChangeAddresses;

export function startAddressList(onChange: ChangeAddresses): void {
  change = onChange;
  find("#add").addEventListener("submit", (event) => {
    event.preventDefault();
    addTyped(box.value);
  });
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text");
    if (box.value || !pasted) return;
    event.preventDefault();
    addTyped(pasted);
  });
  find("#add-source").addEventListener("submit", (event) => {
    event.preventDefault();
    add([sourceAddress(find<HTMLSelectElement>("#source").value)]);
    find<HTMLDetailsElement>("#sources").open = false;
    (list.querySelector<HTMLElement>("li:last-child [data-name]") ?? box).focus();
  });
}

async function addTyped(text: string): Promise<void> {
  const note = find("#url-note");
  // Words with spaces are one mistake, not several addresses.
  const typed = /[.:@]/.test(text) ? splitAddresses(text) : [text.trim().replace(/\s+/g, "-")].filter(Boolean);
  box.value = "";
  box.focus();
  setText(note, typed.some(isApplePage) ? "Asking Apple for the podcast’s feed…" : "");
  if (!typed.length) return setText(note, "Type or paste an address first.");
  add(
    await Promise.all(typed.map(async (address) => isApplePage(address) && await feedOfApplePage(address) || address)),
  );
  setText(note, "");
}

/** A sample only stands in, and an API that gives no items can only stand alone, so both make way. */
function add(added: string[]): void {
  const makesWay = (address: string): boolean => {
    const source = sourceOf(address)?.source;
    return source !== undefined && (source.isSample || !source.givesItems);
  };
  change((addresses) =>
    [...addresses.filter((address) => !makesWay(address)), ...added].filter((address, index, all) =>
      all.findIndex((other) => withoutOptions(other) === withoutOptions(address)) === index
    )
  );
}

/** Call it after `showAddresses`. A panel stays as it is while its sheet is read anew, and so keeps the focus. */
export function showSheets(addresses: string[], sheets: Sheet[], usedColumns: string[], onChange: ChangeSheet): void {
  for (const sheet of sheets) {
    showSheetPanel(list.children[addresses.indexOf(sheet.address)] as HTMLElement, sheet, usedColumns, onChange);
  }
}

export function showAddresses(addresses: string[], checkOf: (address: string) => AddressState): void {
  addresses.forEach((address, index) => {
    const use = sourceOf(address);
    const key = use?.source.name ?? withoutOptions(address);
    let row = list.children[index] as HTMLElement | undefined;
    // A row stays while its label or its source's values change, and so keeps the focus.
    if (row?.dataset.key !== key) {
      const made = rowOf(key, use, change);
      if (row) row.replaceWith(made);
      else list.append(made);
      row = made;
    }
    const problem = "This source has no items, so it cannot be mixed with others. Remove them to use it.";
    const isAlien = cannotBeMixed(address, addresses);
    fillRow(
      row!,
      address,
      isAlien ? { state: "failed", problem, mayRecover: false } : checkOf(address),
      addresses.length,
    );
  });
  while (list.children.length > addresses.length) list.lastChild!.remove();

  const [topic, start] = Object.entries(STARTS).find(([, { sample }]) => addresses[0] === sourceAddress(sample)) ?? [];
  find("#advice").hidden = !start;
  setText(find("#advice span"), start?.advice ?? "");
  find<HTMLAnchorElement>("#advice a").hash = topic ?? "";
}
