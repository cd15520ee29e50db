import { badData } from "./decoders.ts";
import { isExactNumber } from "./exact-json.ts";

/** The part of `value` at a dotted path. */
export function pickFrom(value: unknown, path: string | undefined): unknown {
  let part = value;
  for (const key of path?.split(".") ?? []) {
    const isContainer = typeof part === "object" && part !== null && !isExactNumber(part);
    part = isContainer && Object.hasOwn(part!, key) ? (part as Record<string, unknown>)[key] : undefined;
    if (part === undefined) throw badData(`has no "${path}" to pick`);
  }
  return part;
}
