import { checkJsonDepth } from "../../util/json-scanner.ts";

/** What runtimes have and TypeScript's library does not yet declare. */
const ExactJson = JSON as unknown as {
  parse(text: string, reviver: (key: string, value: unknown, context: { source?: string }) => unknown): unknown;
  rawJSON(text: string): unknown;
  isRawJSON(value: unknown): boolean;
};

const MAY_LOSE_DIGITS = /\d[\d.]{15}|\d[eE][+-]?\d{3}/;
/** The digits are spelled out and come first, which lets the engine skip through the text in long strides. */
const LONG_INTEGER = new RegExp(String.raw`${"\\d".repeat(16)}(?<=[:,[\s-]\d{16})`);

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

/** Parses JSON whose values are to be used. An integer too long for a number, such as an id, becomes its digits. */
export function parseRecordsJson(json: string): unknown {
  checkJsonDepth(json);
  if (!LONG_INTEGER.test(json)) return JSON.parse(json);
  return ExactJson.parse(
    json,
    (_key, value, { source = "" }) => /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? source : value,
  );
}

/** Tells whether a value is one of the long numbers that `parseExactJson` kept as text. */
export function isExactNumber(value: unknown): boolean {
  return ExactJson.isRawJSON(value);
}
