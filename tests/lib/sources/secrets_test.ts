import { assertEquals, assertNotMatch } from "@std/assert";
import { padOnWeb } from "../../support/web.ts";

/** What a source at `url` gives, where every address answers `body`. */
const served = (url: string, KEY: string, body, rest = {}) =>
  padOnWeb(new Proxy({}, { get: () => typeof body === "string" ? body : JSON.stringify(body) }), {
    sources: { api: { url, format: "json", ...rest } },
    secrets: { KEY },
  }).json("/sources/api");

Deno.test("a secret that is an ordinary word or a small number spoils no data", async () => {
  const data = {
    city: "Rapid City",
    api: ["api", "Our API is open", "https://api.example/api/v2?monkey=api&key=apiary", "en", "London"],
    numbers: [1, 12, 2024, 11.12, 91234567, true],
    note: "newsrooms v2 true 12",
  };
  for (const secret of ["api", "a", "en", "v2", "London", "1", "12", "2024", "123456", "true", "newsroom"]) {
    assertEquals(await served("https://geo.example/find?key=${KEY}", secret, data), data, secret);
  }
  for (const url of ["https://${KEY}.geo.example/", "https://geo.example/${KEY}/find"]) {
    assertEquals(await served(url, "api", data), data, url);
  }
  const feed = "<rss><channel><item><title>Rapid item</title></item></channel></rss>";
  assertEquals(
    (await served("https://a.example/?k=${KEY}", "item", feed, { format: "feed" })).items[0].title,
    "Rapid item",
  );
});

Deno.test("a short secret is masked where it is echoed as it was sent", async () => {
  const cases = [
    ["https://a.example/?q=1&key=${KEY}", {}, { next: "/?key=api&page=2", again: "%2F%3Fkey%3Dapi", Key: "api" }],
    ["https://a.example/private/${KEY}/f", {}, ["https://b.example/private/api/cover.png"]],
    ["https://a.example/${KEY}", {}, ["https://a.example/api"]],
    ["https://a.example/", { authorization: "Bearer ${KEY}" }, { authorization: "Bearer api" }],
    ["https://a.example/", { "X-Key": "${KEY}" }, { "x-key": "api", raw: "X-Key: api" }],
  ];
  for (const [url, headers, echo] of cases) {
    const expected = JSON.parse(JSON.stringify(echo).replaceAll("api", "REDACTED"));
    assertEquals(await served(url, "api", echo, { headers }), expected);
  }
});

Deno.test("a password is masked as a word, and a key even within one", async () => {
  const url = "https://a.example/?k=${KEY}";
  for (const secret of ["swordfish", "hunter2", "x9f2", "867530", "p@ss!x"]) {
    const echo = [`Bad key ${secret}.`, `x%3D${encodeURIComponent(secret)}`, secret];
    assertEquals(await served(url, secret, echo), ["Bad key REDACTED.", "x%3DREDACTED", "REDACTED"]);
  }
  for (const secret of ["a1b2c3d4", "qWeRtYuI", "correcthorsebattery"]) {
    assertEquals(await served(url, secret, [`bot${secret.toUpperCase()}x`]), ["botREDACTEDx"]);
  }
});

Deno.test("a feed source's links do not give away its address", async () => {
  const item =
    "<item><link>/posts/1</link><description>&lt;img src=cover.png></description><enclosure url='?ep=1'/></item>";
  const feeds = [
    `<rss><channel><link>https://blog.example/</link>${item}</channel></rss>`,
    `<rss><channel><link>./</link>${item}</channel></rss>`,
    `<rss><channel><atom:link rel="self" href="https://hidden.example/private/T0KEN/f"/>${item}</channel></rss>`,
    '<feed xmlns="http://www.w3.org/2005/Atom"><link rel="self" href="https://hidden.example/private/T0KEN/f"/>' +
    '<entry><link href="a"/></entry></feed>',
    JSON.stringify({
      version: "https://jsonfeed.org/version/1.1",
      feed_url: "https://hidden.example/private/T0KEN/f",
      items: [{ id: "1", url: "a", image: "cover.png" }],
    }),
  ];
  const addresses = [
    ["${KEY}", "https://hidden.example/private/T0KEN/f"],
    ["https://hidden.example/private/${KEY}/f", "T0KEN"],
    ["https://hidden.example/private/T0KEN/f", "unused"],
  ];
  for (const [url, secret] of addresses) {
    const answers = await Promise.all(feeds.map((feed) => served(url, secret, feed, { format: "feed" })));
    assertEquals(answers.map(({ items }) => items.length), [1, 1, 1, 1, 1]);
    assertEquals(answers[0].items[0].url, "https://blog.example/posts/1");
    assertNotMatch(JSON.stringify(answers), /hidden|private|T0KEN/);
  }
});

Deno.test("the tokens in a secret address are masked in other addresses, and its plain parts are not", async () => {
  const secret = "https://a.example/kiln-stories-2024/9f8e7d6c5b4a3210.rss?lang=english&auth=opensesame1";
  assertEquals(await served("${KEY}", secret, ["/kiln-stories-2024/9f8e7d6c5b4a3210/1.mp3?english&t=opensesame1"]), [
    "/kiln-stories-2024/REDACTED/1.mp3?english&t=REDACTED",
  ]);
});

Deno.test("a secret is masked whichever of its characters are escaped, and other escapes stay as they are", async () => {
  const secret = "Zq7+k/9wXy=";
  const hex = (character: string) => character.charCodeAt(0).toString(16);
  const escapes = [
    (c) => `%${hex(c)}`,
    (c) => `%25${hex(c)}`,
    (c) => `&#${c.charCodeAt(0)};`,
    (c) => `&amp;#x${hex(c)};`,
    (c) => `\\u00${hex(c)}`,
    (c) => `\\x${hex(c)}`,
  ];
  const echoes = [
    ...escapes.flatMap((escape) => [/./g, /^./, /[qy]/g].map((part) => secret.replace(part, escape))),
    "Zq7&plus;k&sol;9wXy&equals;",
    "%5a&#113;7&plus;k%2F\\u0039wXy=",
  ];
  assertEquals(
    await served("https://a.example/?k=${KEY}", secret, echoes.map((echo) => `%41 ${echo}&#66; ${echo}`)),
    echoes.map(() => "%41 REDACTED&#66; REDACTED"),
  );
});

Deno.test("a secret address has the same secret parameters as a saved one", async () => {
  const secret = "https://a.example/f?pwd=opensesame1&u=f3a9c07be21d48a6&author=annabel-smith&keyword=earthenware";
  assertEquals(await served("${KEY}", secret, ["opensesame1 f3a9c07be21d48a6 annabel-smith earthenware"]), [
    "REDACTED REDACTED annabel-smith earthenware",
  ]);
});
