// Every request that a stranger can make of a saved widget, taken from the tables so that later ones are covered too.
import * as fc from "fast-check";
import { EMBED_OPTIONS } from "../../lib/options/table.ts";
import { testApp } from "./app.ts";

const { paths } = await testApp().json("/openapi.json");

/** The public paths of the widget "w". */
export const SAVED_PATHS = Object.keys(paths).filter((path) => path.startsWith("/w/")).map((path) =>
  path.replace("{name}", "w")
);

/** Query strings of any parameters. `words` are the values to try for those that take text. */
export function queriesWith(words: string[]) {
  const valuesOf = (option) =>
    option.kind === "count"
      ? fc.nat(9).map(String)
      : option.kind.startsWith("flag")
      ? fc.constant("1")
      : fc.constantFrom(...option.values ? [...option.values, "all"] : words);
  const pairOf = (name: string) => valuesOf(EMBED_OPTIONS[name]).map((value) => [name, value]);
  const documented = Object.entries(paths).filter(([path]) => path.startsWith("/w/"))
    .flatMap(([, { get }]) => get.parameters.map(({ name }) => name)).filter((name) => name in EMBED_OPTIONS);
  const pair = fc.oneof(
    { arbitrary: fc.oneof(...[...new Set(documented)].map(pairOf)), weight: 3 },
    { arbitrary: fc.oneof(...Object.keys(EMBED_OPTIONS).map(pairOf)), weight: 1 },
    { arbitrary: fc.constant(["callback", "f"]), weight: 1 },
  );
  return fc.array(pair, { maxLength: 3 }).map((pairs) => `${new URLSearchParams(pairs)}`);
}
