// Which events are private. Only the class PUBLIC, or no class, makes one public (RFC 5545, 3.8.1.3).
import type { Line } from "./lines.ts";

/** Whether a line gives a class. Apple's server has a property of its own for that. */
export function isClass({ name, value }: Line): boolean {
  return (name === "CLASS" || name === "X-CALENDARSERVER-ACCESS") && value.trim() !== "";
}

/** Whether a line gives any class but PUBLIC. */
export function saysPrivate(line: Line): boolean {
  return isClass(line) && line.value.trim().toUpperCase() !== "PUBLIC";
}

/** Whether any of a component's lines makes it private, or `undefined` where none gives a class. */
export function privacyOf(lines: Line[]): boolean | undefined {
  return lines.some(isClass) ? lines.some(saysPrivate) : undefined;
}

/** The private versions of a calendar's events. One that cannot be read still makes the rest of its series private. */
export class PrivateVersions {
  readonly #latest = new Map<string, number>();

  add(uid: string | undefined, sequence = 0): void {
    if (uid) this.#latest.set(uid, Math.max(sequence, this.#latest.get(uid) ?? -Infinity));
  }

  /** Whether the event has a private version that its version of that `SEQUENCE` does not supersede. */
  outlast(uid: string | undefined, sequence: number): boolean {
    return uid !== undefined && this.#latest.has(uid) && this.#latest.get(uid)! >= sequence;
  }
}
