// Lists in options have commas between their entries. An entry in double quotes may hold commas, and `""` for a quote.

/** Chinese, Japanese and Arabic have commas of their own, which separate words but may stand in a column's name. */
export const ANY_COMMA = ",，、،";

/** The entries of a list, without the spaces around them and without blank ones. */
export function splitList(text = "", commas = ","): string[] {
  const entry = new RegExp(`\\s*"((?:[^"]|"")*)"\\s*(?=[${commas}]|$)|([^${commas}]+)`, "g");
  return Array.from(text.matchAll(entry), ([, quoted, plain]) => (plain ?? quoted.replaceAll('""', '"')).trim())
    .filter(Boolean);
}

/** The text that `splitList` reads as these entries. */
export function joinList(entries: readonly string[]): string {
  const needsQuotes = new RegExp(`["${ANY_COMMA}]`);
  return entries.map((entry) => needsQuotes.test(entry) ? `"${entry.replaceAll('"', '""')}"` : entry).join();
}
