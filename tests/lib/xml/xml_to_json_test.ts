import { assertEquals, assertThrows } from "@std/assert";
import { FeedpadError, xmlToJson } from "../../../lib/xml/mod.ts";

Deno.test("xmlToJson follows Yahoo's rules", () => {
  const cases = [
    [
      '<Set xmlns="u" xmlns:x="v"><R p="city"><Lat>34.0</Lat><Zip></Zip></R></Set>',
      '{"Set":{"R":[{"p":"city","Lat":"34.0","Zip":""}]}}',
    ],
    [
      "<?xml version='1.0'?>\n<a>\n  <b>1</b>\n  <c/>\n  <b> 2 </b>\n</a>\n<!-- end -->",
      '{"a":{"b":["1","2"],"c":""}}',
    ],
    ['<a x:lang="en">1 &lt; <![CDATA[&amp;]]></a>', '{"a":{"x:lang":"en","content":"1 < &amp;"}}'],
    ['<a id="1"><id>2</id>text</a>', '{"a":{"id":["1","2"],"content":"text"}}'],
    [
      "<a><__proto__><x>1</x></__proto__><constructor>2</constructor><名>3</名></a>",
      '{"a":{"__proto__":{"x":"1"},"constructor":"2","名":"3"}}',
    ],
    ["<a/>", '{"a":""}'],
  ];
  for (const [xml, json] of cases) assertEquals(JSON.stringify(xmlToJson(xml, { arrays: ["R"] })), json);
  assertEquals(
    xmlToJson(Uint8Array.of(60, 97, 62, 0xc0, 60, 47, 97, 62), { contentType: "text/xml; charset=windows-1251" }),
    { a: "А" },
  );
});

Deno.test("xmlToJson names what is wrong with a document", () => {
  const cases = [["", "no element"], ["<a>\n<b></a>", "</a> does not close <b> (line 2)"], [
    "<a><b>1</b>",
    "<a> is never closed",
  ], ["<a/><b/>", "follows the root"]];
  for (const [xml, words] of cases) {
    assertEquals(assertThrows(() => xmlToJson(xml), FeedpadError, words).code, "bad_upstream_data");
  }
  assertEquals(assertThrows(() => xmlToJson("<a>".repeat(257)), FeedpadError).code, "too_large");
  assertEquals(JSON.stringify(xmlToJson("<a>".repeat(256) + "</a>".repeat(256))).split("{").length, 257);
});
