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

Deno.test("a host that starts with a digit is read as the URL parser reads it", () => {
  for (const host of ["9to5.example", "1.bp.example", "0x7f.1", "1.2.3", "1.0x10", "1.2.3.4.5", "4.Example"]) {
    for (const path of ["", "/", "/a/b-c.jpg", "/a/../b", "/a/.", "/a b"]) {
      const url = `https://${host}${path}`;
      assertEquals(BaseUrl.of(undefined).resolve(url), URL.parse(url)?.href, url);
    }
  }
});
