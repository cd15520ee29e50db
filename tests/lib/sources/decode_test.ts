import { assertEquals } from "@std/assert";
import { DECODERS } from "../../../lib/sources/decoding/decoders.ts";
import { feedPath } from "../../support/app.ts";
import { padOnWeb } from "../../support/web.ts";

/** What `/feed` gives for a new format, whose decoder passes on whatever the upstream sent. */
async function throughCarelessDecoder(feed) {
  DECODERS.careless = {
    givesItems: true,
    recognises: ({ url }) => url.endsWith(".careless"),
    decode: (text) => ({ feed: JSON.parse(text), format: "careless", complete: true }),
  };
  try {
    return await padOnWeb({ "/a.careless": JSON.stringify(feed) }).json(feedPath("https://notes.example/a.careless"));
  } finally {
    delete DECODERS.careless;
  }
}

Deno.test("a decoder's raw HTML and script addresses are made safe all the same", async () => {
  const [html, script] = ['<p onclick="x()">Hi<img src=x onerror=alert(1)><script>y()</script>', "javascript:z()"];
  const authors = [{ name: "Ann", url: script, avatar: script }];
  const links = { url: script, external_url: script, image: script, banner_image: script };
  const feed = await throughCarelessDecoder({
    ...{ title: "T", home_page_url: script, feed_url: script, icon: script, favicon: script, authors },
    items: [
      { id: "1", url: "https://b.example/p/", content_html: html, _summary_html: html },
      { id: "2", ...links, content_html: [html], authors, attachments: [{ url: script, mime_type: "audio/mpeg" }] },
    ],
  });
  const safe = '<p>Hi<img src="https://b.example/p/x" referrerpolicy="no-referrer"></p>';
  assertEquals(feed, {
    title: "T",
    authors: [{ name: "Ann" }],
    items: [
      { id: "1", url: "https://b.example/p/", content_html: safe, _summary_html: safe },
      { id: "2", content_html: "", authors: [{ name: "Ann" }], attachments: [] },
    ],
  });
});

Deno.test("any decoder's events are chosen by the clock", async () => {
  const eventIn = (id: string, days: number) => {
    const start = new Date(Date.now() + days * 86_400_000).toISOString();
    return { id, content_html: "", date_published: start, _event: { start, end: start, all_day: false } };
  };
  const { items } = await throughCarelessDecoder({
    items: [eventIn("later", 9), eventIn("past", -9), eventIn("next", 2)],
  });
  assertEquals(items.map(({ id }) => id), ["next", "later"]);
});
