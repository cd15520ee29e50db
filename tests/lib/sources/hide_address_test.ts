import { assert, assertEquals, assertMatch } from "@std/assert";
import { conditionsFor } from "../../../lib/upstream/validators.ts";
import { digestOf } from "../../../lib/util/digest.ts";
import { randomOf } from "../../../tools/fuzz/cases.ts";
import { examineHidden, generateHiddenCase, leakIn, publishedOf } from "../../../tools/fuzz/hidden-address.ts";
import { fixture } from "../../support/app.ts";
import { SEEDED } from "../../support/arbitraries.ts";
import { vcalendar, vevent } from "../../support/calendars.ts";
import { closedPad } from "../../support/owner.ts";

const TOKEN = "f3a9c07be21d48a6";
const itemsWith = (...links: string[]) =>
  `<rss><channel>${
    links.map((link, i) => `<item><title>${i}</title><link>${link}</link></item>`).join("")
  }</channel></rss>`;

/** The public JSON of a widget that reads `address`. */
async function published(address: string, pages) {
  using pad = await closedPad(pages);
  await pad.save("one", { url: address });
  return (await pad.ask("/w/one.json")).body;
}

Deno.test("a saved widget's ordinary links are left as they are", async () => {
  const cases = {
    "https://blog.example/feed": [
      "https://blog.example/feedback",
      "https://blog.example/feed/1",
      "https://a.example/feed",
    ],
    "https://blog.example/?feed=rss2&author=annabel-smith": ["https://blog.example/author/annabel-smith/?p=2"],
    "https://code.example/ann/esp32-arduino/releases.atom": ["https://code.example/ann/esp32-arduino/releases/v2"],
    "https://blog.example/private-equity/feed": ["https://blog.example/private-equity/a-post"],
    "https://social.example/@annabel19870412.rss": ["https://social.example/@annabel19870412/1"],
    "https://blog.example/private-equity/announcements/feed": ["https://blog.example/private-equity/announcements/1"],
    "https://town.example/veranstaltungskalender/feed": ["https://town.example/veranstaltungskalender/1"],
    "https://cast.example/TheLateNightKilnShow/rss": ["https://cast.example/TheLateNightKilnShow/1.mp3"],
    "https://github.com/wgrzmbkowski/r2d2-c3po-bb8/releases.atom": ["https://github.com/wgrzmbkowski/r2d2-c3po-bb8/v2"],
    "https://shop.example/rss?keyword=earthenware&shipping=overnight": [
      "https://shop.example/earthenware?keyword=earthenware&shipping=overnight",
    ],
    "https://shop.example/rss?pin=2027&key=news": ["https://shop.example/news/2027?pin=20271&monkey=news"],
    [`https://feeds.cast.example/shows/${TOKEN}`]: [`https://audio.cast.example/shows/${TOKEN}/1.mp3`],
    [`https://video.example/feed.xml?playlist_id=${TOKEN}`]: [`https://video.example/watch?v=1&list=${TOKEN}`],
  };
  for (const [address, links] of Object.entries(cases)) {
    const { items } = await published(address, { [address]: itemsWith(...links) });
    assertEquals(items.map(({ url }) => url), links);
  }
  const page = "https://blog.example/changes/all-versions";
  const found = await published(page, {
    [page]: '<html><link rel="alternate" type="application/rss+xml" href="/news/feed.xml">',
    "https://blog.example/news/feed.xml": itemsWith(`${page}#2`, "1.html", "/2.html"),
  });
  assertEquals(found.items.map(({ url }) => url), [
    `${page}#2`,
    "https://blog.example/news/1.html",
    "https://blog.example/2.html",
  ]);
});

Deno.test("a token is cut out of a feed, a calendar and a table, however they spell the address", async () => {
  const documents = (address: string) => {
    const sibling = address.replace(/\w+\.\w+(?=\?|$)/, "episode.mp3");
    const echoes = [address, sibling, encodeURIComponent(address), address.replaceAll("&", "&amp;")].join(" ");
    const folded = `DESCRIPTION:${echoes}`.replace(/.{7}/g, "$&\r\n ");
    return [
      `<rss><channel><item><title>Seen</title><link></link><description>${echoes}</description></item></channel></rss>`,
      `<feed xmlns="http://www.w3.org/2005/Atom"><entry><title>Seen</title><link href="#1"/><summary>${echoes}</summary></entry></feed>`,
      JSON.stringify({ feed_url: address, items: [{ id: sibling, title: "Seen", content_text: echoes }] }).replaceAll(
        "/",
        "\\/",
      ),
      `BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\nSUMMARY:Seen\r\nURL:1\r\nDTSTART:20200101T100000Z\r\nRRULE:FREQ=YEARLY\r\n${folded}\r\nEND:VEVENT\r\nEND:VCALENDAR`,
      () => new Response(`Name,Link,Notes\nSeen,./1,${echoes}`, { headers: { "content-type": "text/csv" } }),
    ];
  };
  const addresses = [
    `/private-${TOKEN}/basic.ics`,
    `/all.xml?user=1&u=${TOKEN}`,
    "/all.xml?api_key=hunter2&x=1",
    "/secret/ann-and-hunter2/all.xml",
    `/all.xml?sig=${TOKEN.repeat(240)}`,
  ];
  for (const address of addresses.map((path) => `https://a.example${path}`)) {
    for (const document of documents(address)) {
      const feed = await published(address, { [address]: document });
      assertEquals(feed.items[0].title, "Seen");
      assert(!/f3a9|48a6|hunter2/.test(JSON.stringify(feed)), JSON.stringify(feed));
    }
  }
});

Deno.test("cutting a token out leaves nothing that the sanitiser has not seen", async () => {
  const address = "https://a.example/feed?key=https://a1/";
  const html = '<a href="https://a1/javascript:go()">One</a><a href="https://&#97;1/javascript:go()">Two</a>';
  const { items: [item] } = await published(address, {
    [address]: `<rss><channel><item><description><![CDATA[${html}]]></description></item></channel></rss>`,
  });
  assertEquals([item.content_html.includes("Two"), item.content_html.includes('"javascript:')], [true, false]);
});

const ownersCopy = (url: string, text: string, address = url) => publishedOf({ address, url, text });

Deno.test("no spelling of a saved address gets out of a feed, a JSON Feed, a calendar or a table", () => {
  const random = randomOf(SEEDED.seed);
  for (let run = 0; run < SEEDED.numRuns; run++) {
    const input = generateHiddenCase(random);
    assertEquals(examineHidden(input), undefined, `${input.address} in ${input.text}`);
    // A stranger's copy shows that the secret was there to be found.
    if (run % 4 === 0) assert(leakIn(publishedOf({ ...input, address: undefined }), input.secret), input.text);
  }
});

Deno.test("a document that does not repeat its address is the same for the owner as for a stranger", () => {
  const url = `https://a.example/feed.xml?key=${TOKEN}`;
  const withoutIds = "<rss><channel><item><title>A</title></item><item><title>A</title></item></channel></rss>";
  const calendar = vcalendar(vevent("DTSTART:20270105 URL:/posts/1", "DESCRIPTION:100% &#65;<b>B</b>%41 feed.xml"));
  for (const text of [withoutIds, calendar, ...["sample.rss.xml", "sample.atom.xml", "sample.json"].map(fixture)]) {
    const { feed_url: _, ...strangers } = publishedOf({ url: "https://a.example/", text });
    assertEquals([ownersCopy(url, text), strangers.items.length > 0], [strangers, true]);
  }
});

Deno.test("a show's public ID stays in its episodes' ids and files, and a token that is called private does not", () => {
  const file = `https://audio.example/${TOKEN}/1.mp3`;
  const text = `<rss><channel><item><guid isPermaLink="false">${TOKEN}-1</guid><enclosure url="${file}"/>
    <link>https://cast.example/play/${TOKEN}</link></item></channel></rss>`;
  const membersAt = (path: string) =>
    ownersCopy(`https://cast.example/${path}`, text).items.flatMap((
      { id, url, attachments },
    ) => [id, url, attachments[0].url]);
  assertEquals(membersAt(`shows/${TOKEN}`), [`${TOKEN}-1`, "https://cast.example/play/", file]);
  assertEquals(membersAt(`private/${TOKEN}`), ["-1", "https://cast.example/play/", "https://audio.example//1.mp3"]);
});

Deno.test("a saved page is not the feed's home page if its path may be a token", () => {
  const homeOf = (page: string) =>
    ownersCopy("https://a.example/feed", `<rss><channel><link>${page}</link></channel></rss>`, `${page}/`)
      .home_page_url;
  for (const token of ["qwertyuiopasdf", "correcthorsebattery", "private/opensesamenow", "ab/12345678901234"]) {
    assertMatch(homeOf(`https://a.example/${token}`), /^https:\/\/a.example(\/private\/)?$/);
  }
  for (const page of ["announcements", "travel-notes-of-ann", "@annabelsmithjones"]) {
    assertEquals(homeOf(`https://a.example/${page}`), `https://a.example/${page}`);
  }
});

Deno.test("an address without a token is cut out too, where it is cut short or relative", () => {
  const url = "https://a.example/ann/our-family-calendar.ics";
  const summary = `${"字".repeat(266)}${url}`;
  const documents = [
    `<rss><channel><item><description>${summary}</description></item></channel></rss>`,
    `<rss><channel><item><title>See ${url.slice(0, -4)}... today</title></item></channel></rss>`,
    vcalendar(
      vevent("DTSTART:20270105 URL:our-family-calendar.ics", 'DESCRIPTION:<a href="./our-family-calendar.ics">A</a>'),
    ),
  ];
  for (const text of documents) {
    const shown = [undefined, url].map((address) => JSON.stringify(publishedOf({ address, url, text }).items));
    assertEquals(shown.map((json) => json.includes("our-fam")), [true, false], shown[1]);
  }
});

Deno.test("one gap or escape hides no token, wherever in it that stands", () => {
  const url = `https://a.example/${TOKEN}`;
  const gaps = ["<wbr>", "<span class=a></span>", "&shy;", "&#8203;", "&ZeroWidthSpace;", "\\u200b", "\\n", "%0A"];
  const spellings = [...TOKEN].flatMap((character, i) =>
    [...gaps.map((gap) => gap + character), `%${character.charCodeAt(0).toString(16)}`, `&#${character.charCodeAt(0)}`]
      .filter((spelled) => !/^&#\d+$/.test(spelled) || !/\d/.test(TOKEN[i + 1] ?? ""))
      .map((spelled) => TOKEN.slice(0, i) + spelled + TOKEN.slice(i + 1))
  );
  const items = spellings.map((spelled) => `{"content_html":"<p>https://a.example/x/${spelled}</p>"}`);
  const copy = ownersCopy(url, `{"feed_url":"/","items":[${items}]}`);
  assertEquals([copy.items.length, leakIn(copy.items.map(({ content_html }) => content_html), TOKEN)], [
    items.length,
    undefined,
  ]);
});

Deno.test("ids stay unique, and none is a hash of a secret", () => {
  const idsWith = (pin: string) => {
    const url = `https://a.example/feed?pin=${pin}`;
    const items = [`<guid>1-${pin}</guid>`, "<guid>1-</guid>", `<title>A</title><enclosure url="/1.mp3?pin=${pin}"/>`];
    const documents = [
      `<rss><channel>${items.map((item) => `<item>${item}</item>`).join("")}</channel></rss>`,
      vcalendar(`BEGIN:VEVENT\r\nDTSTART:20270105\r\nURL:/1?pin=${pin}\r\nEND:VEVENT`),
    ];
    return documents.flatMap((text) => ownersCopy(url, text).items.map(({ id }) => id));
  };
  assertEquals([idsWith("48213957"), new Set(idsWith("48213957")).size], [idsWith("11112222"), 4]);
});

Deno.test("a copy that release 0.2.0 stored is refreshed without conditions, since it may hold a secret", () => {
  const url = new URL("https://a.example/feed");
  assertEquals(conditionsFor(url, { target: digestOf(`3 ${url}`), etag: '"1"' }), {});
});
