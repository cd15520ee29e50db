import { checkJsonDepth } from "../util/json-scanner.ts";

/** What runtimes have and TypeScript's library does not yet declare. */
const ExactJson = JSON as unknown as {
  parse(text: string, reviver: (key: string, value: unknown, context: { source?: string }) => unknown): unknown;
  rawJSON(text: string): unknown;
  isRawJSON(value: unknown): boolean;
};

const MAY_LOSE_DIGITS = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;

/** Parses JSON so that stringifying it again gives every long number digit for digit. */
export function parseExactJson(json: string): unknown {
  checkJsonDepth(json);
  if (!MAY_LOSE_DIGITS.test(json)) return JSON.parse(json);
  return ExactJson.parse(
    json,
    (_key, value, { source = "" }) =>
      typeof value === "number" && MAY_LOSE_DIGITS.test(source) ? ExactJson.rawJSON(source) : value,
  );
}

/** Tells whether a value is one of the long numbers that `parseExactJson` kept as text. */
export function isExactNumber(value: unknown): boolean {
  return ExactJson.isRawJSON(value);
}
