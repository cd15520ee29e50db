import { isExactNumber } from "./exact-json.ts";

/** Secrets by name. */
export type Secrets = Record<string, string | undefined>;

/** Matches `${NAME}`. */
export const SECRET = /\$\{([^{}]*)\}/g;

const MASK = "REDACTED";
const NAMED_ENTITIES: Record<string, string | undefined> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
  "'": "apos",
};

/** Finds secrets in what an upstream sends back, however it has encoded them. */
export class Redactor {
  readonly #pattern: RegExp | undefined;

  constructor(secrets: string[]) {
    // Longest first, so that a secret that starts with another one goes whole.
    const longestFirst = secrets.toSorted((a, b) => b.length - a.length);
    const sources = longestFirst.map((secret) => [...secret].map(spellingsOf).join(""));
    this.#pattern = sources.length ? new RegExp(sources.join("|"), "gi") : undefined;
  }

  redact(text: string): string {
    return this.#pattern ? text.replace(this.#pattern, MASK) : text;
  }

  /** A replacer for `JSON.stringify` that redacts strings, numbers and keys; `undefined` where there is no secret. */
  get replacer(): ((key: string, value: unknown) => unknown) | undefined {
    return this.#pattern && ((_key, value) => this.#redactValue(value));
  }

  #redactValue(value: unknown): unknown {
    if (typeof value === "string") return this.redact(value);
    if (Array.isArray(value) || value === null || typeof value === "boolean" || value === undefined) return value;
    if (typeof value !== "object" || isExactNumber(value)) {
      const digits = JSON.stringify(value);
      return this.redact(digits) === digits ? value : MASK;
    }
    if (Object.keys(value).every((key) => this.redact(key) === key)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [this.redact(key), member]));
  }
}

/** A character as itself, percent-encoded once or more, as an HTML reference, or behind a backslash. */
function spellingsOf(character: string): string {
  if (/[a-z\d]/i.test(character)) return character;
  const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");
  const units = character.split("").map((unit) => hex(unit.charCodeAt(0), 4));
  const code = character.codePointAt(0)!;
  const spellings = [
    [...new TextEncoder().encode(character)].map((byte) => `%(?:25){0,3}${hex(byte, 2)}`).join(""),
    `&(?:amp;){0,3}(?:#0{0,4}${code}|#x0{0,4}${hex(code, 1)}|${NAMED_ENTITIES[character] ?? "(?!)"});`,
    units.map((unit) => `\\\\u${unit}`).join(""),
    `\\\\?${units.map((unit) => `\\u${unit}`).join("")}`,
    // Form encoding swaps these two.
    ...character === " " ? ["\\+"] : character === "+" ? [" "] : [],
  ];
  return `(?:${spellings.join("|")})`;
}
