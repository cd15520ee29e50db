import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { cutPage, select } from "../../../lib/feed/choose/choose.ts";
import { readChoice } from "../../../lib/items/read-choice.ts";
import { fold } from "../../../lib/feed/choose/words.ts";
import { mergeFeeds } from "../../../lib/feed/merge.ts";
import { FeedpadError } from "../../../lib/util/errors.ts";

const NOW = Date.parse("2024-03-10T12:00:30Z");

function choiceOf(query: string, now = NOW) {
  const params = new URLSearchParams(query);
  return readChoice((name) => params.getAll(name).join() || undefined, now);
}
const feedOf = (...items) => ({
  version: "",
  title: "Notes",
  items: items.map((item, i) => ({ id: `${i}`, content_html: "", ...item })),
});
/** The places of the items that a query keeps, as digits. */
const choose = (feed, choice, pictures?) => cutPage(select(feed, choice), choice, pictures);
const kept = (query: string, feed) => choose(feed, choiceOf(query)).items.map(({ id }) => id).join("");
const on = (day: number, rest = {}) => ({ date_published: `2024-03-0${day}T00:00:00Z`, ...rest });

Deno.test("a word is found from the start of a word, whatever the case and accents", () => {
  const finds = ([word, title]) => kept(`include=${encodeURIComponent(word)}`, feedOf({ title })) === "0";
  const found = [
    ["kiln", "Two Kilns"],
    ["art", "start (art)"],
    ["RAKU  glaze", "A raku\u00a0glaze"],
    ["cafe", "CAFÉ"],
    ["café", "cafe\u0301s"],
    ["strasse", "Straße"],
    ["lodz", "Łódź"],
    ["istanbul", "İSTANBUL"],
    ["οδος", "ΟΔΌΣΤΡΩΜΑ"],
    ["ёлк", "Елка"],
    ["שלום", "שָׁלוֹם"],
    ["it's", "It’s"],
    ["topfer", "Töp\u00adferei"],
    ["c++", "Why C++?"],
    [".net", "ASP.NET"],
    ["陶器", "日本の陶器店"],
    ["ガス", "都市ｶﾞｽ窯"],
    ["iphone", "新しいiPhoneが"],
    ["ไทย", "ภาษาไทย"],
    ["도자기", "한국 도자기를"],
  ];
  const missed = [
    ["art", "start"],
    ["art", "écart"],
    ["ёлк", "тарелка"],
    ["24", "2024"],
    ["a.c", "abc"],
    [".*", "abc"],
    ["カ", "ガス"],
    ["가", "각"],
    ["자기", "도자기"],
    ["ताब", "किताब"],
  ];
  assertEquals([found.filter((pair) => !finds(pair)), missed.filter(finds)], [[], []]);
});

Deno.test("folding drops what would be costly to normalise", () => {
  assertEquals(fold(`a${"\u0e48\u200d\uff9e".repeat(100)}\ufdfab`), "ab");
});

Deno.test("include and exclude look in the title, summary and tags; tag wants a whole one", () => {
  const feed = feedOf(
    { title: "Kiln" },
    { summary: "A kiln of clay" },
    { tags: ["x", "Kilns"] },
    { content_html: "kiln", tags: ["Céladon"] },
    { title: "raku", summary: "glaze" },
  );
  assertEquals(kept("include=kiln,raku glaze", feed), "012");
  assertEquals(kept("exclude=kiln", feed), "34");
  assertEquals(kept("include=kiln&exclude=clay,x", feed), "0");
  assertEquals(kept("tag=kiln,celadon", feed), "3");
  assertEquals(kept("tag=kilns&tag=celadon", feed), "23");
});

Deno.test("since keeps dated items from that time on", () => {
  const feed = feedOf(on(3), on(5), {}, { date_modified: "2024-03-10T11:00:00Z" });
  const queries = [
    "7d",
    "8D",
    "1h",
    "0h",
    "2024-03-05",
    "2024-03-05T00:01Z",
    "2024-03-05T01:00+01:00",
    "9".repeat(400) + "d",
  ];
  assertEquals(queries.map((since) => kept(`since=${since}`, feed)), ["13", "013", "3", "", "13", "3", "13", "013"]);
});

Deno.test("has wants a picture, or an attachment of that kind", () => {
  const file = (mime_type: string) => ({ attachments: [{ url: "https://a.example/", mime_type }] });
  const feed = feedOf({ image: "https://a.example/" }, file("Audio/MPEG"), file("video/mp4"), file("application/pdf"));
  assertEquals(["image", "audio", "video"].map((medium) => kept(`has=${medium}`, feed)), ["0", "1", "2"]);
});

Deno.test("unique keeps the first mention of each page, and every item without a link", () => {
  const feed = feedOf(
    ...[
      "https://a.example/p?id=1",
      "http://A.example/p/?utm_source=x&id=1&UTM_medium=y#top",
      "https://a.example/p?id=2",
      "https://a.example/p",
      "https://a.example/p/?utm_source=x",
      "https://a.example/P",
      undefined,
      undefined,
    ].map((url) => ({ url })),
  );
  assertEquals([kept("unique=1", feed), kept("unique=0", feed)], ["023567", "01234567"]);
});

Deno.test("per_feed keeps the newest of each feed, in their places", () => {
  const from = (url: string) => ({ _source: { title: "Same", url } });
  const feed = feedOf(from("a"), on(1, from("a")), on(2, from("a")), on(3, from("a")), from("b"));
  assertEquals([kept("per_feed=2", feed), kept("per_feed=0", feed)], ["234", ""]);
  assertEquals(kept("per_feed=1", feedOf(on(1), on(2))), "1");
});

Deno.test("sort puts undated and untitled items last, and leaves ties as they were", () => {
  const feed = feedOf(
    { title: "zinc" },
    on(2, { title: "Part 10" }),
    on(1, { title: "part 9" }),
    on(2),
    on(3, { title: "Émail" }),
  );
  assertEquals(["newest", "oldest", "title"].map((order) => kept(`sort=${order}`, feed)), ["41320", "21340", "42103"]);
});

Deno.test("the steps apply in order, _total counts before the page, and the feed is left as it was", () => {
  const url = "https://a.example/";
  const feed = feedOf(on(9, { url, title: "ad" }), on(1, { url }), on(4, { url }), on(3), on(2), {});
  const before = structuredClone(feed);
  const chosen = choose(
    feed,
    choiceOf("exclude=ad&unique=1&per_feed=3&sort=oldest&offset=1&limit=1&fields=date_published"),
  );
  assertEquals([chosen.items, chosen._total, feed], [[{ id: "4", ...on(2) }], 3, before]);
  assertEquals(["limit=1", "offset=0", "offset=9"].map((query) => choose(feed, choiceOf(query))._total), [
    undefined,
    6,
    6,
  ]);
});

Deno.test("spellings of one choice are the same data", () => {
  for (
    const spellings of [
      ["include=Kiln,café&sort=TITLE", "sort=title&include=cafe, kiln,,kiln", "include=kiln&include=cafe&sort=title"],
      ["since=1d", "since=24h", "since=2024-03-09T12:00:00Z"],
      ["fields=url,title", "fields=id,Title, url&offset=0&unique=0"],
      ["unique=1&limit=5", "limit=05&unique=true"],
    ]
  ) assertEquals(new Set(spellings.map((query) => JSON.stringify(choiceOf(query)))).size, 1, spellings[0]);
  assertEquals(choiceOf("since=7d", NOW + 29_000), choiceOf("since=7d"));
  assert(choiceOf("since=7d", NOW + 30_000).since > choiceOf("since=7d").since);
});

Deno.test("a wrong value names its parameter and what that takes", () => {
  const many = Array.from({ length: 51 }, (_, i) => `w${i}`);
  choiceOf(`include=${many.slice(1)}`);
  for (
    const [query, takes] of [
      [`include=${many}`, /at most 50 words/],
      [`exclude=${"a".repeat(101)}`, /100 characters/],
      ...["7", "-1d", "1w", "yesterday", "2024-02-30", "2024-13-01", "03/05/2024"].map((
        since,
      ) => [`since=${since}`, /7d/]),
      ["has=pdf", /image or audio or video/],
      ["unique=maybe", /1 or 0/],
      ["per_feed=1.5", /whole number/],
      ["offset=-1", /whole number/],
      ["sort=random", /one of newest, oldest, title/],
      ["pictures=1", /pages/],
      ["fields=title,__proto__", /content_html/],
    ]
  ) {
    const { code, message } = assertThrows(() => choiceOf(query), FeedpadError, `"${query.split("=")[0]}"`);
    assertEquals(code, "bad_request");
    assertMatch(message, takes);
  }
});

Deno.test("in a merge, items take the authors and language of their own feed, where those are short", () => {
  const [ada, bo] = [[{ name: "Ada" }], [{ name: "Bo" }]];
  const feeds = [
    { ...feedOf({}, { authors: bo, language: "sv" }), authors: ada, language: "en" },
    feedOf({}),
    { ...feedOf({}), authors: [...bo, { name: "x".repeat(2000) }], language: "x".repeat(2000) },
  ];
  assertEquals(
    mergeFeeds(feeds.map((feed, i) => ({ url: `${i}`, feed }))).items.map((
      { authors, language },
    ) => [authors, language]),
    [[ada, "en"], [bo, "sv"], [undefined, undefined], [bo, undefined]],
  );
});
