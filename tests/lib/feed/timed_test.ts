import { assertEquals } from "@std/assert";
import { padOnWeb } from "../../support/web.ts";

const DATES = [
  ["2026-12-21T19:00:00-05:00", true],
  ["Tue, 22 Dec 2026 01:00:00 +0100", true],
  ["Dec 21, 2026 7:00 PM EST", true],
  ["2026-12-22", undefined],
  ["2026-12-22T00:00:00Z", undefined],
  ["Tue, 22 Dec 2026 00:00:00 +0000", undefined],
  ["Dec 22, 2026 12:00 AM", undefined],
];

Deno.test("a time of day that falls on midnight UTC is marked in every format, and its date stays as it was", async () => {
  const items = DATES.map(([date], id) => ({ id, title: "A", date_published: date }));
  const pad = padOnWeb({
    "/rss": `<rss><channel>${DATES.map(([date]) => `<item><title>A</title><pubDate>${date}</pubDate></item>`).join("")}
      </channel></rss>`,
    "/json": JSON.stringify({ version: "https://jsonfeed.org/version/1.1", items }),
    "/a.csv": `Name,Date\n${DATES.map(([date]) => `A,"${date}"`).join("\n")}`,
  }, {
    sources: {
      api: {
        url: "https://notes.example/json",
        format: "json",
        items: "items",
        map: { title: "{title}", date_published: "{date_published}" },
      },
    },
  });
  const paths = ["rss", "json", "a.csv"].map((path) => `/feed?url=https://notes.example/${path}`);
  for (const path of [...paths, "/sources/api"]) {
    const found = (await pad.json(path)).items.map((item) => [item.date_published, item._timed]);
    assertEquals(found, DATES.map(([, isTimed]) => ["2026-12-22T00:00:00Z", isTimed]), path);
  }
});
