// Which columns the builder starts unticked.
import { assertEquals } from "@std/assert";
import { contactKindOf } from "../../routes/site/client/builder/contacts.ts";

/** Each column's cells have " | " between them. The heading "X" tells nothing. */
const wrongOf = (columns: string[], kind: string | undefined, heading = "X") =>
  columns.filter((cells) => contactKindOf(heading, cells.split(" | ")) !== kind);

Deno.test("a column of e-mail addresses is known by its cells", () => {
  const columns = [
    "ada@club.example | bo.berg+news@mail.club.example",
    "Ada Lund <ada@club.example> | mailto:bo@club.example | a@club.example; b@club.example",
    "иван@почта.example | 太郎＠例え.example",
    "none | none | none |  | ada@club.example",
    "ada@club.example | +47 22 33 44 55",
  ];
  assertEquals(wrongOf(columns, "e-mail addresses"), []);
});

Deno.test("a column of phone numbers is known by its cells, as any country writes them", () => {
  const columns = [
    "+44 7700 900123 | +447700900123 | (+34) 612 345 678 | +1 202-555-0143 ext. 12 | tel:+12025550143",
    "0049 30 1234567 | +49 (0)30 123456-78 | +34 612 345 678 | +7 (912) 345-67-89 | \u200e+972 50‑123‑4567",
    "(202) 555-0143 | 202-555-0143 | 202.555.0143 | 1-800-555-0143 | (11) 91234-5678 | 8 (912) 345-67-89",
    "07700 900123 | 07700900123 | 020 7946 0018 | 030/1234567 | 0171 / 123 45 67 | 070-123 45 67 | 06-12345678",
    "06 12 34 56 78 | 06.12.34.56.78 | 090-1234-5678 | ０３－１２３４－５６７８ | ٠٥٠ ١٢٣ ٤٥٦٧ | 0412 345 678",
    "22 33 44 55 | 612 34 56 78 | 912 34 567 | 98765 43210 | 138 0013 8000 | 8 912 345-67-89",
    "Ada: 07700 900123 | 020 7946 0018 / 07700 900123 | 07700 900123, 07700 900124 | 07700 900123 (evenings)",
  ];
  assertEquals(wrongOf(columns.flatMap((cells) => cells.split(" | ")), "phone numbers"), []);
});

Deno.test("digits that could be anything are phone numbers only under a heading that says so", () => {
  const columns = ["7700900123 | 2025550143", "612 345 678 | 699 123 456", "555-0143 | 555-0199"];
  for (const heading of ["Phone", "Teléfono", "Tél.", "Handy", "Мобильный телефон", "電話番号"]) {
    assertEquals([heading, wrongOf(columns, "phone numbers", heading)], [heading, []]);
  }
  for (const heading of ["Hotel", "Population", "Cancelled"]) assertEquals(wrongOf(columns, undefined, heading), []);
  assertEquals(wrongOf(["499.00 | 1299", "Pixel | Galaxy"], undefined, "Phone"), []);
  assertEquals(wrongOf(["0123456789"], undefined, "Order ID"), []);
});

Deno.test("prices, dates, ids, postcodes and prose raise no alarm", () => {
  const cells = [
    "€28.00 | 1 250 000 | 1.250.000,00 | 12,500,000 | 12 345 678 kr | +1234567.89 | +12 500 000 | (1250000) | 3 @ 4.50",
    "2027-05-08 | 08.05.2027 | 05/08/2027 | 08-05-27 | 20270508 | 08052027 | 08.05.2027 10.30 | 2027-05-08 10:30:00",
    "08 05 2027 | 08.05.27 - 09.05.27 | 2019-2027 | 09.00-17.00 | 0900-1700 | 09:00 - 17:00 | 1735689600 | 01.05.-03.05.2027",
    "100234567 | 0000012345 | INV-0123456789 | #0123456789 | 2027-001-0042 | 978-0-306-40615-7 | 0-306-40615-2",
    "012345678905 | 4006381333931 | 550e8400-e29b-41d4-a716-446655440000 | 192.168.100.200 | 51.5073510, -0.1277580",
    "02134 | 02134-1234 | 01310-100 | 060-0001 | 114 55 | SW1A 1AA | 00-950 | 0150 Oslo | 012-34-5678",
    "@ada@social.example | https://blog.example/@ada.lund | https://blog.example/logo@2x.png | logo@2x.png",
    "https://blog.example/0123456789 | Two hours under sail with a turn at the helm, booked on 020 7946 0018.",
  ];
  assertEquals(wrongOf(cells.flatMap((row) => row.split(" | ")), undefined), []);
  assertEquals(wrongOf(["Bring boots | Ask ada@club.example | Dogs welcome", ""], undefined), []);
});
