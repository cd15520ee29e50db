/** An object whose members are yet to be checked. */
export type Members = Record<string, unknown>;

/** The members of a value from outside; none if it is no object. */
export function members(value: unknown): Members {
  return typeof value === "object" && value !== null ? value as Members : {};
}
