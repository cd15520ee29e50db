import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { gunzipSync } from "node:zlib";
import { denoHost } from "../../../hosts/deno/host.ts";
import { jsonPayload } from "../../../lib/cache/payload.ts";
import { readyFromDeflated, readyFromText } from "../../../lib/cache/ready-bytes.ts";
import { gzipPieces, spliceGzip, splicePlain } from "../../../lib/cache/splice.ts";
import { padding } from "../../../lib/jsonp/wrap.ts";
import { wrap } from "../../../lib/mod.ts";
import { callbackNames, jsonValues, SEEDED } from "../../support/arbitraries.ts";
import { generatedRss } from "../../support/generated-feed.ts";

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

Deno.test("a spliced answer gunzips to exactly what wrap writes", async () => {
  const values = fc.oneof(
    jsonValues,
    fc.tuple(
      fc.array(jsonValues, { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 495, max: 545 }),
      fc.constantFrom({}, { after: 1 }, { 'a"items': [] }),
    )
      .map(([some, length, rest]) => ({ title: "A", items: Array.from({ length }, (_, i) => some[i % 50]), ...rest })),
    fc.nat(60).map((count) => generatedRss(count)),
    fc.nat(3).map((n) => "<".repeat(n) + "😀".repeat(40_000)),
  );
  await fc.assert(
    fc.property(callbackNames, values, (callback, value) => {
      const { body, argument = body } = jsonPayload(value);
      assertEquals(text(gunzipSync(spliceGzip([argument], ...padding(callback)))), wrap(callback, value));
      assertEquals(text(splicePlain([argument], ...padding(callback))), wrap(callback, value));
    }),
    SEEDED,
  );
});

Deno.test("the splice holds for any prefix and suffix, empty and huge bodies, and bytes from the store", async () => {
  for (const body of ["", "é", generatedRss(1500)]) {
    const bytes = readyFromDeflated(readyFromText(body).deflated);
    for (const [prefix, suffix] of [["", ""], ['f("日本😀",', ',"é");']]) {
      const bodies = [readyFromText("["), bytes, readyFromText("]")];
      const spliced = [[spliceGzip(bodies, prefix, suffix)], gzipPieces(bodies, prefix, suffix)];
      for (const pieces of spliced) {
        const stream = new Blob(pieces).stream().pipeThrough(new DecompressionStream("gzip"));
        assertEquals(await new Response(stream).text(), `${prefix}[${body}]${suffix}`);
      }
    }
  }
});

Deno.test("a response keeps its own bytes when the next one is made", async () => {
  const bytes = readyFromText("1");
  const responses = ["a", "b"].map((name) => new Response(splicePlain([bytes], `${name}(`, ")", denoHost().allocate)));
  assertEquals(await Promise.all(responses.map((response) => response.text())), ["a(1)", "b(1)"]);
});
