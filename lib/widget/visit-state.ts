// What a page's widgets keep with its entry in the browser's history, so that Back finds them as they were left.
// `history.state` belongs to the page's own router, so this uses the Navigation API, where the browser has it.
import { asRecord } from "../util/as-record.ts";

interface Navigation {
  /** A sandboxed frame has none. */
  currentEntry: { getState(): unknown } | null;
  updateCurrentEntry(options: { state: unknown }): void;
}

const { navigation } = globalThis as { navigation?: Navigation };

export function recall(key: string): unknown {
  return asRecord(navigation?.currentEntry?.getState())[key];
}

export function remember(key: string, value: unknown): void {
  const state = navigation?.currentEntry && (navigation.currentEntry.getState() ?? {});
  // A state of any other kind is the page's own, and has no room for ours.
  if (state?.constructor === Object) navigation!.updateCurrentEntry({ state: { ...state, [key]: value } });
}
