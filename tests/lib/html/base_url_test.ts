import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { BaseUrl } from "../../../lib/html/base-url.ts";
import { SEEDED } from "../../support/arbitraries.ts";

Deno.test("a relative URL resolves as the URL parser has it, whether or not that is asked", async () => {
  const path = fc.string({
    unit: fc.constantFrom("a", "b", "a", "/", "/", ".", "..", "#", "?", "@", "-"),
    maxLength: 6,
  });
  const property = fc.property(path, path, (page, reference) => {
    fc.pre(reference !== "" && !reference.startsWith("//"));
    const url = new URL(`https://b.example/${page}`).href;
    assertEquals(BaseUrl.of(url).resolve(reference), new URL(reference, url).href);
  });
  await fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns * 10 });
});
