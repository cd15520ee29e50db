// Nothing here is timed. Each input takes a fraction of a second, and would take many minutes if the work were quadratic.
import { assertEquals, assertThrows } from "@std/assert";
import { FeedpadError, parseFeed } from "../../../lib/feed/mod.ts";
import { feedOf, htmlPostOf } from "../../support/items.ts";

Deno.test("a quote in a JSON comment hides no nesting", () => {
  const json = `{/*"*/"a":${"[".repeat(2_000_000)}${"[]".repeat(1_000_000)}`;
  assertEquals(assertThrows(() => parseFeed(json), FeedpadError).code, "too_large");
});

Deno.test("a long address is not read again for each item or picture that depends on it", () => {
  const long = `https://b.example/${"a".repeat(8_000_000)}`;
  const item = "<item><link>http://feedproxy.google.com/a</link><description>a</description></item>";
  assertEquals(feedOf(`<rss><link>${long}</link>${item.repeat(20_000)}`).items.length, 20_000);
  assertEquals(htmlPostOf(`<a href="${long}">${"<img src=k width=9>".repeat(20_000)}`).image, undefined);
});

Deno.test("stray marks do not each search to the end of the document", () => {
  const strays = "<item><title>a <!-- b <?c</title></item>".repeat(20_000);
  assertEquals(feedOf(`<rss>${strays}${"- ?".repeat(2_000_000)}</rss>`).items.length, 20_000);
});
