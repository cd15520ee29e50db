// The part of a value that a template can show. It follows paths as `valueAt` does, which the template itself uses.
import { isExactNumber } from "../sources/decoding/exact-json.ts";
import { asRecord } from "../util/as-record.ts";
import { valueAt } from "../util/placeholders.ts";

/** A path that a template names. */
export interface NamedPath {
  path: string;
  /** Where the template repeats for each entry of the list at `path`: the paths that it names in an entry. */
  each?: NamedPath[];
  /** The most entries that it repeats for. */
  count?: number;
  /** Another path, which the template shows in its place if that has a value. */
  unless?: string;
}

/** Stands for an object of which a template only asks whether it is there. */
const PRESENT = { _present: true };

/** A copy of `value` that has only what the paths lead to. */
export function keepPaths(value: unknown, paths: NamedPath[]): unknown {
  if (typeof value !== "object" || value === null || isExactNumber(value)) return value;
  const pathsByKey = new Map<string, NamedPath[]>();
  const follow = (key: string, rest: NamedPath[]): unknown =>
    pathsByKey.set(key, [...pathsByKey.get(key) ?? [], ...rest]);
  let isNamed = false;
  const waiting = paths.filter(({ unless }) => !unless || valueAt(value, unless) === undefined);
  for (const { path, each, count } of waiting) {
    const [key, rest] = firstStep(value, path) ?? [];
    if (key === undefined) continue;
    if (key) follow(key, [{ path: rest!, each, count }]);
    else if (rest) waiting.push({ path: rest, each, count });
    // A list is shown as all its entries, and an object as nothing.
    else if (Array.isArray(value)) {
      value.slice(0, count).forEach((_, index) => follow(`${index}`, each ?? [{ path: "" }]));
    } else if (each) waiting.push(...each);
    else isNamed = true;
  }
  const members = [...pathsByKey].map(([key, rest]) => [key, keepPaths(asRecord(value)[key], rest)] as const);
  if (Array.isArray(value)) return listOf(value, new Map(members));
  return isNamed && !members.length && Object.keys(value).length ? PRESENT : Object.fromEntries(members);
}

/** The key that a path starts with in this value, and the rest of the path. An empty key means the value itself. */
function firstStep(value: object, path: string): [key: string, rest: string] | undefined {
  if (valueAt(value, path) === undefined) return;
  const dot = path.indexOf(".");
  if (dot < 0) return [path, ""];
  const [key, rest] = [path.slice(0, dot), path.slice(dot + 1)];
  const member = !key ? value : Object.hasOwn(value, key) ? asRecord(value)[key] : undefined;
  return valueAt(member, rest) === undefined ? [path, ""] : [key, rest];
}

/** The kept entries stay at their indexes, so blank ones stand before them. */
function listOf(whole: unknown[], kept: Map<string, unknown>): unknown[] {
  const length = kept.has("length") ? whole.length : whole.findLastIndex((_, index) => kept.has(`${index}`)) + 1;
  return whole.slice(0, length).map((entry, index) =>
    kept.has(`${index}`) ? kept.get(`${index}`) : typeof entry === "object" ? {} : ""
  );
}
