// What a column holds, as far as its first rows tell.
import { keyOf, textsOf } from "../../../../lib/feed/find/values.ts";
import { cellsMatching } from "../../../../lib/feed/truth-words.ts";
import { asRecord, type UnknownRecord } from "../../../../lib/util/as-record.ts";

export interface ColumnFacts {
  name: string;
  /** Each different value once, the commonest first. */
  values: string[];
  /** How many cells are not empty, and how many are. */
  filled: number;
  blank: number;
}

const TICK_WORDS = new Set(["true", "false"].flatMap(cellsMatching));
const YES = /^(yes|y|x|ok|approved|ja|oui|s[ií]|sim|tak|да|[✓✔✅])$/iu;
const NOT_YET = /^(no|pending)$/i;
/** A longer value is a sentence, which makes neither a button nor a heading. */
const LONGEST_CHOICE = 60;

export function factsOfColumn(name: string, rows: UnknownRecord[]): ColumnFacts {
  const cells = rows.map(({ _fields }) => textsOf(asRecord(_fields)[name]));
  const alike = [...Map.groupBy(cells.flat(), keyOf).values()].sort((a, b) => b.length - a.length);
  const filled = cells.filter((texts) => texts.length).length;
  return { name, values: alike.map(([value]) => value), filled, blank: cells.length - filled };
}

/** The columns of one name in several sheets, as one. */
export function joinFacts(columns: ColumnFacts[]): ColumnFacts {
  return columns.reduce((a, b) => ({
    name: a.name,
    values: [...new Set([...a.values, ...b.values])],
    filled: a.filled + b.filled,
    blank: a.blank + b.blank,
  }));
}

export function isTickWord(value: string): boolean {
  return TICK_WORDS.has(keyOf(value));
}

/** Whether the column may be one of tick boxes. An empty one may, since nothing has been ticked yet. */
export function holdsTicks({ values }: ColumnFacts): boolean {
  return values.every(isTickWord);
}

/** The value for `where` that keeps the rows which are ticked or say yes, if the column has such a one. */
export function wordForYes({ values }: ColumnFacts): string | undefined {
  if (!values.length || values.some(isTickWord)) return "true";
  return values.find((value) => YES.test(value)) ?? (values.every((value) => NOT_YET.test(value)) ? "yes" : undefined);
}

/** Whether rows share its values, so that it can sort them into kinds. */
export function holdsKinds({ values, filled }: ColumnFacts): boolean {
  return values.length < filled && values.every((value) => value.length <= LONGEST_CHOICE && !value.includes("://"));
}
