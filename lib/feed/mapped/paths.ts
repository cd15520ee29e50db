// The paths of a `map` and a `where`. Unlike those of a template, they can say "of each".
import { asRecord } from "../../util/as-record.ts";
import { toText, valueAt } from "../../util/placeholders.ts";

const EACH = /(?:^|\.)\*(?:\.|$)/;
const JOIN = "|join";

/**
 * The value at a path. A `*` in it gives a list of what the rest of the path finds in each member. That list becomes
 * one text if the path ends in `|join`, or if its members bring their own spaces, as the pieces of a sentence do.
 */
export function mappedValueAt(record: unknown, path: string): unknown {
  const plain = valueAt(record, path);
  if (plain !== undefined || !path.includes("*")) return plain;
  const isJoined = path.endsWith(JOIN);
  const values = eachAt(record, isJoined ? path.slice(0, -JOIN.length) : path);
  const arePieces = isJoined || values?.slice(1).some((value, i) => hasSpaceBetween(values[i], value));
  return values?.length && arePieces ? values.map(toText).join("") : values;
}

function eachAt(record: unknown, path: string): unknown[] | undefined {
  const match = EACH.exec(path);
  const holder = match && valueAt(record, path.slice(0, match.index));
  if (!match || typeof holder !== "object" || holder === null) return;
  const rest = path.slice(match.index + match[0].length);
  const members = Object.values(asRecord(holder));
  const values = members.flatMap((member) => (EACH.test(rest) ? eachAt(member, rest) : valueAt(member, rest)) ?? []);
  return values.length || !members.length ? values : undefined;
}

function hasSpaceBetween(before: unknown, after: unknown): boolean {
  return typeof before === "string" && typeof after === "string" && /\s/.test(before.slice(-1) + after.slice(0, 1));
}
