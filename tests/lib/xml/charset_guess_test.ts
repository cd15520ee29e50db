import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { decodeText } from "../../../lib/xml/charset.ts";

/** The platform encodes nothing but UTF-8, so this inverts its decoder. */
function encode(text: string, charset: string) {
  const decoder = new TextDecoder(charset);
  const codes = new Map(Array.from({ length: 256 }, (_, byte) => [decoder.decode(Uint8Array.of(byte)), [byte]]));
  for (let pair = 0xfefe; pair > 0x8140 && !/^(windows|iso|koi)/.test(charset); pair--) {
    const bytes = [pair >> 8, pair & 0xff];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Buffer.from([...text].flatMap((character) => codes.get(character)));
}

const feed = (title: string, head = "") => `<rss><channel>${head}<item><title>${title}</title></item></channel></rss>`;

Deno.test("a legacy charset that nothing declares is guessed", () => {
  const texts = {
    "windows-1251": "Сегодня мы открыли печь и достали новые чашки",
    "koi8-r": "Сегодня мы открыли печь и достали новые чашки",
    "windows-1253": "Σήμερα ανοίξαμε το καμίνι και βγάλαμε τα νέα φλιτζάνια",
    "windows-1255": "היום פתחנו את התנור והוצאנו את הספלים החדשים",
    "windows-1250": "Dziś otworzyliśmy piec i wyjęliśmy świeże filiżanki, które błyszczą jak słońce",
    "gbk": "今天我们打开了窑，取出了新的杯子",
    "big5": "今天我們打開了窯，取出了新的杯子",
    "shift_jis": "今日は窯を開けて、新しい茶碗を取り出しました",
    "euc-jp": "今日は窯を開けて、新しい茶碗を取り出しました",
    "euc-kr": "오늘 가마를 열고 새 찻잔을 꺼냈습니다",
  };
  for (const [charset, text] of Object.entries(texts)) {
    const bytes = encode(feed(text), charset);
    assertEquals(decodeText(bytes), feed(text), charset);
    assertEquals(decodeText(bytes, "text/xml; charset=utf-8"), feed(text), charset);
  }
});

Deno.test("windows-1252 stays unless the guess is sure, and the feed's language helps", () => {
  for (const text of ["Zoë", "„Größe“ – Übermaß", "Þórður á Ísafirði", "Ação à mão", "£5 ± ½ ©", "ÉTÉ À NÎMES"]) {
    assertEquals(decodeText(encode(feed(text), "windows-1252")), feed(text));
  }
  const [unnamed, named] = [feed("Piec był zimny"), feed("Piec był zimny", "<language>pl</language>")];
  assertEquals(decodeText(encode(unnamed, "windows-1250")), feed("Piec by³ zimny"));
  assertEquals(decodeText(encode(named, "windows-1250")), named);
});

Deno.test("a windows-1252 byte in UTF-8 is its letter, and a character cut short costs only itself", () => {
  const around = (...bytes: number[]) =>
    decodeText(Buffer.concat([Buffer.from("Café – Zo"), Buffer.of(...bytes), Buffer.from(" was here… 日本")]));
  assertEquals(around(0xeb), "Café – Zoë was here… 日本");
  assertEquals(around(0xeb, 0x92, 0x73), "Café – Zoë’s was here… 日本");
  for (const cut of [[0xc3], [0xe2, 0x80], [0xe6, 0x97], [0xf0, 0x9f, 0x8e]]) {
    assertEquals(around(...cut), "Café – Zo\ufffd was here… 日本");
  }
});
