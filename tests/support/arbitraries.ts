import * as fc from "fast-check";
import { isCallbackName } from "../../lib/mod.ts";

/** `FEEDPAD_TEST_RUNS` makes the properties run longer. */
export const SEEDED = { seed: 20260101, numRuns: Number(Deno.env.get("FEEDPAD_TEST_RUNS") ?? 400) };

export const callbackNames = fc.stringMatching(/^[a-zA-Z_$][\w$]{0,20}(\.[a-z_$][\w$]{0,20}|\[\d{1,3}\]){0,4}$/).filter(
  isCallbackName,
);

const awkward = fc.constantFrom(
  "__proto__",
  "</script>",
  "\u2028",
  "\u2029",
  "\\'",
  '"',
  "\\",
  "/*",
  "*/",
  "//",
  ")",
  "&&",
  "\ud800",
  "JSON.parse(",
);
const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 3 })), maxLength: 4 });

/** Values as JSON gives them back, with the strings and keys that break careless padding. */
export const jsonValues = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.jsonValue({ maxDepth: 1 }),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(text, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value.map((value) => JSON.parse(JSON.stringify(value)));
