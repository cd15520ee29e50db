import type { Finding } from "../feed/choose/choice.ts";
import { fold } from "../feed/choose/words.ts";
import { compact, nonEmpty } from "../feed/fields.ts";
import { keyOf } from "../feed/find/values.ts";
import { ANY_COMMA, splitList } from "../options/list.ts";
import type { Refuse } from "../options/read.ts";

/** Each word is a pass over all the text, and each name an index. */
export const [MAX_SEARCH_WORDS, MAX_NAMES] = [12, 10];
const MAX_VALUES = 100;
/** Quotes and commas are how people type a search, and no part of a word. */
const BETWEEN_WORDS = new RegExp(`[\\s"“”„«»${ANY_COMMA}]+`);

/** What the texts of the parameters ask to find, in one spelling. */
export function readFinding(given: Partial<Record<Exclude<keyof Finding, "wider">, string>>, refuse: Refuse): Finding {
  const filters = nonEmpty([...new Set(splitList(given.filters))]);
  if (filters && filters.length > MAX_NAMES) refuse("filters", `at most ${MAX_NAMES} names, with commas between them`);
  const [, sign, name] = /^(-?)\s*(.*)$/s.exec(given.sort_by ?? "")!;
  if (sign && !name) refuse("sort_by", "a column, such as Price, or -Price for the other way");
  return compact({
    // A visitor may paste a whole paragraph, and should get an answer all the same.
    q: nonEmpty(
      [...new Set(fold(given.q ?? "").split(BETWEEN_WORDS))].filter(Boolean).slice(0, MAX_SEARCH_WORDS).sort(),
    ),
    where: readWhere(given.where ?? "", refuse),
    item: given.item,
    sort_by: name ? sign + oneName(name) : undefined,
    group: given.group && oneName(given.group),
    filters,
  });
}

/** The text of `where` that stands for these conditions. */
export function spellWhere(where: NonNullable<Finding["where"]>): string {
  return `${new URLSearchParams(where.flatMap(([name, values]) => values.map((value) => [name, value])))}`;
}

function readWhere(text: string, refuse: Refuse): Finding["where"] {
  const pairs = [...new URLSearchParams(text)].map(([name, value]) => [name.trim(), keyOf(value)]);
  const byName = Map.groupBy(pairs, ([name]) => keyOf(name));
  const isMalformed = byName.has("") || text.split("&").some((pair) => pair && !pair.includes("="));
  if (isMalformed) refuse("where", "names and values, such as Town=Ashby&Approved=true, with %26 for an & in either");
  if (byName.size > MAX_NAMES || pairs.length > MAX_VALUES) {
    refuse("where", `at most ${MAX_NAMES} names and ${MAX_VALUES} values`);
  }
  return nonEmpty(
    [...byName.keys()].sort().map((key) => {
      const own = byName.get(key)!;
      return [own[0][0], [...new Set(own.map(([, value]) => value))].sort()];
    }),
  );
}

/** One name needs no quotes around its commas, but may have them as in a list. */
function oneName(text: string): string {
  return /^".*"$/s.test(text) ? splitList(text)[0] ?? text : text;
}
