import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { parseFeed } from "../../../lib/feed/mod.ts";
import { decodeText } from "../../../lib/xml/charset.ts";
import { fixture } from "../../support/app.ts";

function singleByte(text: string, charset: string) {
  const characters = new TextDecoder(charset).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}

const declaring = (text: string, charset: string) => text.replace('encoding="UTF-8"', `encoding="${charset}"`);
const SAVED: Record<string, (text: string) => Uint8Array | string> = {
  "a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "two BOMs, as a string": (text) => `\ufeff\ufeff${text}`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE without a BOM": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE without a BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32": (text) => new Uint8Array(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer),
  "windows-1252 that claims UTF-8": (text) => singleByte(text, "windows-1252"),
  "windows-1252 that claims Latin-1": (text) => singleByte(declaring(text, "ISO-8859-1"), "windows-1252"),
  "UTF-8 that claims Latin-1": (text) => Buffer.from(declaring(text, "ISO-8859-1")),
  "UTF-8 that claims UTF-16": (text) => Buffer.from(declaring(text, "UTF-16")),
  "UTF-8 that claims an unknown charset": (text) => Buffer.from(declaring(text, "x-none")),
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
  "blank lines around it": (text) => `\n \n${text}\n\n\x1a`,
  "other date spellings": (text) =>
    text.replace(/Mon, 25 Mar 2024 09:30:00 GMT|2024-03-25T09:30:00Z/, "25. März 24 10:30 MEZ").replace(
      "2024-02-14T18:00:00Z",
      "February 14, 2024 1:00 PM EST",
    ),
};

for (const [way, save] of Object.entries(SAVED)) {
  Deno.test(`samples saved with ${way} give the same feed`, () => {
    for (const text of ["sample.rss.xml", "sample.atom.xml", "sample.json"].map(fixture)) {
      assertEquals(parseFeed(save(text)), parseFeed(text));
    }
  });
}

Deno.test("the header's charset wins over the declaration's, unless the bytes disprove it", () => {
  const russian = (charset: string) => `<?xml version="1.0" encoding="${charset}"?><t>Привет, мир</t>`;
  const cases = [["koi8-r", "windows-1251", "koi8-r"], ["utf-8", "cp1251", "windows-1251"], [
    "us-ascii",
    "koi8-r",
    "koi8-r",
  ], ["gbk", "utf-8", "utf-8"]];
  for (const [header, declared, actual] of cases) {
    const bytes = actual === "utf-8" ? Buffer.from(russian(declared)) : singleByte(russian(declared), actual);
    assertEquals(decodeText(bytes, `text/xml; charset="${header}"`), russian(declared));
  }
  assertEquals(decodeText(Buffer.from("93fa967b8cea", "hex"), "text/xml;charset=Shift_JIS"), "日本語");
});

Deno.test("a few bad bytes in UTF-8 cost only those characters", () => {
  assertEquals(
    decodeText(Buffer.concat([Buffer.from("é ü "), Buffer.of(0xff), Buffer.from(" €")]), "text/xml; charset=latin1"),
    "é ü \ufffd €",
  );
  assertEquals(decodeText(Buffer.from("a \ufffd b")), "a \ufffd b");
});
