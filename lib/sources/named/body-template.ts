import { asRecord } from "../../util/as-record.ts";

/** `${SECRET}`, or `{name}`. The second is a placeholder only if `params` lists the name. */
const PLACEHOLDER = /\$\{([^{}]*)\}|\{([A-Za-z_][\w.-]*)\}/g;

/** What a body needs from its source. */
export interface BodyRules {
  /** The names that `params` lists. */
  listed: string[];
  /** Gives a secret's value, or throws. `lead` is the text that introduces it. */
  secret(name: string, lead: string): string;
  fail(fault: string): never;
}

/** The JSON that a source sends. A value goes into a string and is then written as JSON, so it cannot leave that string. */
export class BodyTemplate {
  /** The parameters that it uses. */
  readonly names: Set<string> = new Set();
  readonly #body: unknown;
  readonly #secrets = new Map<string, string>();

  constructor(body: unknown, { listed, secret, fail }: BodyRules) {
    this.#body = body;
    const check = (value: unknown, key: string): void => {
      if (typeof value === "string") {
        for (const { 1: secretName, 2: name, index } of value.matchAll(PLACEHOLDER)) {
          if (secretName !== undefined) {
            this.#secrets.set(secretName, secret(secretName, value.slice(0, index) || `${key}: `));
          } else if (listed.includes(name)) this.names.add(name);
        }
        if (value.replace(PLACEHOLDER, "").includes("${")) fail("has a ${ without its }");
      } else if (!isJsonValue(value)) fail("must be a JSON value");
      for (const [name, member] of Object.entries(asRecord(value))) {
        const hasPlaceholder = [...name.matchAll(PLACEHOLDER)].some((match) => !match[2] || listed.includes(match[2]));
        if (hasPlaceholder) fail(`has a placeholder in the key ${JSON.stringify(name)}: one may stand only in a value`);
        check(member, name);
      }
    };
    check(body, "");
  }

  /** One pass fills both kinds of placeholder, so a caller's value is never searched for a secret's name. */
  fill(values: Map<string, string>): string {
    const fillOne = (whole: string, secret: string | undefined, name: string): string =>
      secret !== undefined ? this.#secrets.get(secret)! : this.names.has(name) ? values.get(name)! : whole;
    return JSON.stringify(
      this.#body,
      (_, value) => typeof value === "string" ? value.replace(PLACEHOLDER, fillOne) : value,
    );
  }
}

/** A config that a program passes in could hold anything. */
function isJsonValue(value: unknown): boolean {
  return typeof value === "object" || typeof value === "boolean" || Number.isFinite(value);
}
