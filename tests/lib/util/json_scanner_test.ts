import { assertEquals, assertThrows } from "@std/assert";
import { FeedpadError, parseFeed } from "../../../lib/feed/mod.ts";
import { checkJsonDepth, JsonScanner } from "../../../lib/util/json-scanner.ts";

Deno.test("the JSON scanner tells strings from comments, whichever holds the other's marks", () => {
  const scanner = new JsonScanner('{/*"*/"a\\\\": [-1.5, "/*[\\"\n"] // "[\r\n}');
  const tokens = [];
  while (scanner.next() !== "end") tokens.push(scanner.raw);
  assertEquals(tokens, ["{", '"a\\\\"', ":", "[", "-1.5", ",", '"/*[\\"\n"', "]", "}"]);
});

Deno.test("a quote in a comment does not hide nesting, and a bracket in one is no nesting", () => {
  const hidden = `{/*"*/"a":${"[".repeat(1000)}${"[]".repeat(500)}`;
  for (const read of [checkJsonDepth, parseFeed]) {
    assertEquals(assertThrows(() => read(hidden), FeedpadError).code, "too_large");
  }
  const brackets = "[".repeat(1000);
  assertEquals(parseFeed(`{/*${brackets}*/"version":"jsonfeed.org","title":"T"}<!-- ${brackets}`).title, "T");
});
