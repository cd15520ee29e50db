import { fixture, testApp, upstreamOf } from "../support/app.ts";
import { assertFeedparserAgrees } from "../support/feedparser.ts";
import { hostileFeed } from "../support/hostile-feed.ts";

Deno.test("feedparser reads /feed.rss and /feed.atom without complaint, and with the items of /feed", {
  ignore: !Deno.env.get("FEEDPAD_TEST_ALL"),
}, async () => {
  const samples = ["sample.rss.xml", "sample.atom.xml", "sample.json"].map(fixture);
  for (const body of [...samples, hostileFeed("https://evil.example")]) {
    await using upstream = upstreamOf(body);
    const pad = testApp();
    for (const query of [`?url=${upstream.url}`, `?url=${upstream.url}&url=${upstream.url}?2`]) {
      const feed = await pad.json(`/feed${query}`);
      await assertFeedparserAgrees(await (await pad.get(`/feed.rss${query}`)).text(), "rss20", feed);
      await assertFeedparserAgrees(await (await pad.get(`/feed.atom${query}`)).text(), "atom10", feed);
    }
  }
});
