import { ConfigError } from "../../util/validate.ts";
import { isExactNumber } from "./exact-json.ts";
import { contextNeededBy, isPublicName, isSecretName, pathTokensOf, secretParamsOf } from "./secret-parts.ts";
import { replaceBehindEscapes, spellingsOf } from "./spellings.ts";

/** Secrets by name. */
export type Secrets = Record<string, string | undefined>;

/** A source needs a secret that is not set. The config itself may be right. */
export class UnsetSecretError extends ConfigError {
  readonly secret: string;

  constructor(place: string, secret: string) {
    super(`${place} needs the secret ${secret}, which is not set.`);
    this.secret = secret;
  }
}

/** Matches `${NAME}`. */
export const SECRET = /\$\{([^{}]*)\}/g;

const MASK = "REDACTED";

/** A secret as a request carries it. */
export interface SentSecret {
  value: string;
  /** The text that introduces it there, such as `key=` or `Bearer `. */
  lead?: string;
}

/** An escape such as `%3D` or `\n` ends in a letter or digit, but is no part of the word after it. */
const WORD_START = String.raw`(?<=^|[^a-z\d]|%(?:25){0,3}[\da-f]{2}|\\[nrt]|\\u[\da-f]{4})`;
const WORD_END = String.raw`(?![a-z\d])`;

/** Finds secrets in what an upstream sends back, however it has encoded them. */
export class Redactor {
  readonly #pattern: RegExp | undefined;
  /** Secrets by the parameter or header that carries them, where its name says that it holds one. */
  readonly #byName = new Map<string, string>();

  constructor(secrets: SentSecret[]) {
    // Longest first, so that a secret that starts with another one goes whole.
    const longestFirst = secrets.flatMap(withParts).toSorted((a, b) => b.value.length - a.value.length);
    const sources = longestFirst.flatMap(patternsOf);
    this.#pattern = sources.length ? new RegExp(sources.join("|"), "gi") : undefined;
    for (const { value, lead = "" } of longestFirst) {
      if (isSecretName(lead)) this.#byName.set(lead.replace(/(=|: )$/, "").toLowerCase(), value);
    }
  }

  redact(text: string): string {
    return this.#pattern ? replaceBehindEscapes(text.replace(this.#pattern, MASK), this.#pattern, MASK) : text;
  }

  /** A replacer for `JSON.stringify` that redacts strings, numbers and keys; `undefined` where there is no secret. */
  get replacer(): ((key: string, value: unknown) => unknown) | undefined {
    return this.#pattern && ((key, value) => this.#isEcho(key, value) ? MASK : this.#redactValue(value));
  }

  #isEcho(key: string, value: unknown): boolean {
    const isScalar = typeof value === "string" || typeof value === "number";
    return isScalar && this.#byName.size > 0 && this.#byName.get(key.toLowerCase()) === String(value);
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

/** A secret that is an address has secret parts, which an upstream may use in other addresses. */
function withParts(secret: SentSecret): SentSecret[] {
  const url = /^https?:\/\//i.test(secret.value) && URL.parse(secret.value);
  if (!url) return [secret];
  const tokens = url.pathname.split(/[/.]/).filter((part) =>
    part.length >= 12 && /\d/.test(part) && !/^([a-z]+[-_])+\d{1,4}$/.test(part)
  );
  const params = secretParamsOf(url).filter(({ name = "" }) => !isPublicName(name));
  return [
    secret,
    ...[...new Set([...tokens, ...pathTokensOf(url).map(({ value }) => value)])].map((value) => ({ value })),
    ...params.map(({ name, value }) => ({ value, lead: `${name}=` })),
  ];
}

/** The patterns that find a secret, each with as much around it as the value needs. */
function patternsOf({ value, lead }: SentSecret): string[] {
  const spell = (text: string): string => [...text].map(spellingsOf).join("");
  const spelt = spell(value);
  const context = contextNeededBy(value);
  if (context === "none") return [spelt];
  // The value is looked for first, since looking behind at every character of a text would be slow.
  const after = (before: string): string => `${spelt}(?<=${before}${spelt})${WORD_END}`;
  const start = lead && /^[a-z\d]/i.test(lead) ? WORD_START : "";
  return [...context === "word" ? [after(WORD_START)] : [], ...lead ? [after(start + spell(lead))] : []];
}
