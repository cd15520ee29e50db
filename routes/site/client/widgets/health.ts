import type { AddressHealth } from "../owner/saved.ts";
import { inPlainWords } from "../plain-words.ts";

const UNITS: [Intl.RelativeTimeFormatUnit, seconds: number][] = [
  ["year", 31_536_000],
  ["month", 2_592_000],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];

function ago(date: string): string {
  const seconds = (Date.parse(date) - Date.now()) / 1000;
  const [unit, size] = UNITS.find(([, size]) => Math.abs(seconds) >= size) ?? [];
  return unit ? new Intl.RelativeTimeFormat("en").format(Math.trunc(seconds / size!), unit) : "just now";
}

/** How an address is doing. `state` is the class of its row. */
export function describeHealth(health: AddressHealth): { state: string; verdict: string; detail: string } {
  const { last_success: lastSuccess, last_error: error, newest_item: newest, warning } = health;
  if (error) {
    const before = lastSuccess ? `It last worked ${ago(lastSuccess)}.` : "";
    return { state: "failed", verdict: "Not working.", detail: `${inPlainWords(error)} ${before}`.trim() };
  }
  if (!lastSuccess) return { state: "reading", verdict: "Not read yet.", detail: "" };
  if (warning) return { state: "failed", verdict: "Partly working.", detail: warning };
  // A calendar's newest item lies ahead, which says nothing of how lively it is.
  const item = newest && Date.parse(newest) <= Date.now() ? ` Its newest item appeared ${ago(newest)}.` : "";
  return { state: "read", verdict: "Working.", detail: `Checked ${ago(lastSuccess)}.${item}` };
}
