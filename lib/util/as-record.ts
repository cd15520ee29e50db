/** An object whose members are yet to be checked. */
export type UnknownRecord = Record<string, unknown>;

/** The members of a value from outside; none if it is no object. */
export function asRecord(value: unknown): UnknownRecord {
  return typeof value === "object" && value !== null ? value as UnknownRecord : {};
}
