import { assertEquals } from "@std/assert";
import { decodeHTMLStrict } from "entities/decode";
import * as fc from "fast-check";
import { decodeEntities } from "../../../lib/xml/entities.ts";
import { SEEDED } from "../../support/arbitraries.ts";

Deno.test("references decode as the general decoder reads them", () => {
  const pieces = "& & &# &#x &#X ; ; lt gt amp quot LT l ì nbsp not notin eacute 60 150 233 8217 1F600 99999999 g é";
  const texts = fc.array(fc.constantFrom(...pieces.split(" ")), { maxLength: 12 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(texts, (text) => assertEquals(decodeEntities(text), decodeHTMLStrict(text))),
    { ...SEEDED, numRuns: 20 * SEEDED.numRuns },
  );
});

Deno.test("references to control characters go, and an emoji's two halves join", () => {
  assertEquals(decodeEntities("a&#0;&#x1b;&#11;b&#9;&#10;"), "ab\t\n");
  assertEquals(decodeEntities("&#55357;&#56832; &#xD83D;&#xde00;"), "😀 😀");
  assertEquals(decodeEntities("&#55357;&#65; &#56832; &#55357;&#"), "\ufffdA \ufffd \ufffd&#");
});
