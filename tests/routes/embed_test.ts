import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { feedOf } from "../browser/widget-page.ts";
import { rss, testApp, upstreamOf } from "../support/app.ts";

const titlesIn = (html: string) => [...html.matchAll(/part="title"[^>]*>([^<]*)/g)].map(([, title]) => title).join(" ");
const nextIn = (html: string) => html.match(/part="more" href="([^"]*)"/)?.[1].replaceAll("&amp;", "&");
const pageAt = async (pad, query: string) => (await pad.get(`/embed${query}`)).text();

Deno.test("/embed is cached as data is, may be framed, and allows no script", async () => {
  await using upstream = upstreamOf(rss("a", "b"));
  const pad = testApp();
  const { headers } = await pad.get(`/embed?url=${upstream.url}&limit=1&more`);
  assertMatch(headers.get("content-security-policy"), /^default-src 'none'; /);
  assertNotMatch(headers.get("content-security-policy"), /script|unsafe|frame-ancestors/);
  assertMatch(headers.get("cache-control"), /^public, max-age=\d+/);
  const again = await pad.get(`/embed?more&_=1&limit=1&url=${upstream.url}`, { "if-none-match": headers.get("etag") });
  assertEquals([again.status, upstream.requests.length, headers.get("x-frame-options")], [304, 1, null]);
});

Deno.test("/embed pages through a merge or a source with its choice kept, and its link holds no password", async () => {
  await using one = upstreamOf(rss("a", "b", "c"));
  await using two = upstreamOf(rss("d", "e"));
  const pad = testApp({ sources: { blog: { url: `${one.url}?{q}`, format: "feed" } } });
  for (
    const [start, expected] of [
      [`url=${one.url}+${two.url}&url=http://me:secret@127.0.0.1/&per_feed=2&sort=title&limit=3`, ["a b d", "e"]],
      ["source=blog&params=q%3Dx&exclude=b&exclude=z&limit=1", ["a", "c"]],
    ]
  ) {
    const pages = [];
    for (let query = `?${start}&more=Older`; query; query = nextIn(pages.at(-1))) pages.push(await pageAt(pad, query));
    assertEquals(pages.map(titlesIn), expected);
    assertStringIncludes(pages[0], ">Older</a>");
    assertNotMatch(pages[0], /secret/);
  }
});

Deno.test("/embed writes dates as time passes, and refreshes no page that has a player", async () => {
  const date_published = new Date(Date.now() - 90 * 60_000).toISOString();
  const attachments = [{ url: "https://blog.example/1.mp3", mime_type: "audio/mpeg" }];
  await using upstream = upstreamOf(
    feedOf({ title: "New", date_published, attachments }, { title: "Old", date_published: "2024-03-05T09:30:00Z" }),
  );
  const pad = testApp();
  const page = (rest: string) => pageAt(pad, `?url=${upstream.url}&${rest}`);
  assertMatch(await page("dates=datetime"), /Mar 5, 2024.*9:30\sAM UTC/);
  assertStringIncludes(await page("dates=relative&lang=de"), "vor 1 Stunde");
  pad.advance(3600);
  assertStringIncludes(await page("dates=relative&lang=de"), "vor 2 Stunden");
  await pad.settle();
  assertStringIncludes(await page("refresh=60&offset=1"), 'http-equiv="refresh" content="60"');
  assertNotMatch(await page("refresh=60"), /http-equiv/);
});

Deno.test("/embed answers a wrong parameter with a page that names it", async () => {
  const pad = testApp();
  for (
    const [query, status, words] of [
      ["", 400, "&quot;url&quot; is required"],
      ["source=sample-news&layout=grid", 400, "&quot;layout&quot; must be one of list, cards"],
      ["source=sample-news&theme=blue", 400, "&quot;theme&quot; must be light or dark"],
      ["source=sample-news&since=x", 400, "&quot;since&quot; must be"],
      ["source=sample-geocode", 400, "gives a whole feed"],
      ["source=absent", 404, "no source"],
      ["source=sample-news&include=nothing-has-this", 200, "no entries"],
    ]
  ) {
    const response = await pad.get(`/embed?${query}`);
    assertEquals([response.status, response.headers.get("content-type")], [status, "text/html; charset=utf-8"]);
    assertStringIncludes(await response.text(), words);
  }
});
