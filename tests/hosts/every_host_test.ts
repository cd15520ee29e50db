// One suite for all hosts. It knows nothing but their addresses.
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { get } from "node:http";
import { buffer } from "node:stream/consumers";
import { brotliCompressSync, deflateSync, gunzipSync, gzipSync } from "node:zlib";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, fixture, rss, scratchFolder, testApp, titlesOf, upstreamOf } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { vcalendar, vevent } from "../support/calendars.ts";
import { eachHost } from "../support/each-host.ts";
import { generatedRss } from "../support/generated-feed.ts";
import { HOSTS } from "../support/hosts.ts";
import { until } from "../support/until.ts";

const SECRET = "hunter2-4f9a81c7";
const LARGE = generatedRss(700);
const packed = (body, encoding: string) => () => new Response(body, { headers: { "content-encoding": encoding } });
const DOCUMENTS = {
  "/rss": () => new Response(fixture("sample.rss.xml")),
  "/atom": () => new Response(fixture("sample.atom.xml")),
  "/json": () => new Response(fixture("sample.json")),
  "/large": () => new Response(LARGE),
  "/gzip": packed(gzipSync(rss("Gzip")), "gzip"),
  "/br": packed(brotliCompressSync(rss("Brotli")), "br"),
  "/deflate": packed(deflateSync(rss("Deflate")), "deflate"),
  "/latin1": () => new Response(Uint8Array.from(rss("Zoë"), (letter) => letter.charCodeAt(0))),
  "/moved": () => new Response(null, { status: 301, headers: { location: "/caf\xc3\xa9" } }),
  "/caf%C3%A9": () => new Response(rss("Moved")),
  "/page": () => new Response('<html><link rel="alternate" type="application/rss+xml" href="/rss">'),
  "/post": packed(gzipSync('<html><head><meta property="og:image" content="/kiln.jpg">'), "gzip"),
  "/pictureless": () => new Response("<rss><channel><item><title>A</title><link>/post</link></item></channel></rss>"),
  "/empty": () => new Response(""),
  "/gone": () => new Response("", { status: 404 }),
};

/** The body as it comes over the wire. */
async function raw(url: string, headers = {}) {
  const response = await new Promise((resolve, reject) =>
    get(url, { headers, agent: false }, resolve).on("error", reject)
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

const json = async (url: string, headers = {}) => (await fetch(url, { headers })).json();

/** The upstream has `answers`, by their paths, which a test may add to. */
async function setUp({ start, use }) {
  const answers = { ...DOCUMENTS };
  const upstream = use(upstreamOf((request) => {
    const path = new URL(request.url).pathname.toUpperCase();
    return Object.entries(answers).find(([known]) => known.toUpperCase() === path)?.[1](request) ??
      DOCUMENTS["/gone"]();
  }));
  const sources = {
    api: {
      url: `${upstream.origin}/api?q={q}&key=\${API_KEY}`,
      format: "json",
      headers: { "x-key": "${API_KEY}" },
    },
    brief: { url: `${upstream.origin}/brief`, format: "feed", ttl: 1 },
    flickr: { url: `${upstream.origin}/rss`, format: "feed" },
  };
  const settings = {
    FEEDPAD_ALLOW_PRIVATE: upstream.host,
    FEEDPAD_CONFIG: JSON.stringify({ sources }),
    API_KEY: SECRET,
  };
  const service = await start(settings);
  const callsTo = (path: string) => upstream.requests.filter(({ url }) => url.pathname === path);
  const feedAt = (path: string, rest = "") => service.origin + feedPath(upstream.origin + path, rest);
  return { answers, upstream, sources, service, callsTo, feedAt };
}

for (const { host, test, shared } of eachHost(setUp)) {
  test("a calendar's rules and zones give the right times", async ({ answers, feedAt }) => {
    answers["/calendar"] = () =>
      new Response(vcalendar(
        vevent("DTSTART;TZID=Europe/Berlin:20270321T190000 RRULE:FREQ=WEEKLY;COUNT=2"),
        vevent("RRULE:FREQ=DAILY;BYMONTH=4;BYMONTHDAY=1", "DTSTART;TZID=India Standard Time:20200101T120000"),
        vevent("UID:c", 'DTSTART;TZID="(UTC-08:00) Vancouver":20250702T120000'),
      ));
    const { items } = await json(feedAt("/calendar", "&from=2025-06-01&to=2027-06-01"));
    assertEquals(
      items.map(({ _event }) => _event.start.slice(0, 16)),
      ["2025-07-02T19:00", "2026-04-01T06:30", "2027-03-21T18:00", "2027-03-28T17:00", "2027-04-01T06:30"],
    );
  });

  test("/embed has the zones, the languages and the word breaks that it needs", async ({ answers, service, upstream }) => {
    const description = `DESCRIPTION:${"Hand-thrown bowls ".repeat(9)}`;
    answers["/fair"] = () =>
      new Response(vcalendar(vevent("DTSTART;TZID=Asia/Kolkata:20270106T001500 DURATION:PT1H", description)));
    const query = `url=${upstream.origin}/fair&from=2027-01-01&to=2027-02-01&lang=de&layout=compact`;
    const page = await (await fetch(`${service.origin}/embed?${query}`)).text();
    for (const words of ["bowls…", "Mi., 6. Jan.", "01:15 Uhr GMT+5:30"]) assertStringIncludes(page, words);
  });

  test("every route gives the same bytes and headers as the app in this process", async ({ service, upstream, sources }) => {
    const { app } = testApp({ allowPrivate: upstream.host, sources, secrets: { API_KEY: SECRET } });
    const at = (path: string) => upstream.origin + path;
    const routes = app.routes.map(({ path }) => path).filter((path) => /^\/[^:]*$/.test(path) && path !== "/health");
    const names = ["url", "q", "rss_url"];
    const paths = [
      ...routes.flatMap((route) => [route, ...names.map((name) => `${route}?${name}=${at("/rss")}&callback=f`)]),
      ...Object.keys(DOCUMENTS).map((path) => feedPath(at(path))),
      feedPath(at("/large"), "&limit=500&include=e"),
      `/feed?${Object.keys(DOCUMENTS).slice(3).map((path) => `url=${at(path)}`).join("&")}`,
      `/feed?url=${at("/atom")}&url=nonsense&url=${at("/json")}`,
      feedPath(at("/pictureless"), "&pictures=pages"),
      "/feed?url=nonsense&url=ftp://a.example/",
      "/sources/sample-geocode?location=LA",
      "/sources/sample-photos",
      "/demos/news?q=harbour",
      "/no/such/route",
    ];
    const compared = ["content-type", "etag", "access-control-allow-origin", "content-security-policy"];
    const outline = async (response: Response) =>
      JSON.stringify([response.status, compared.map((name) => response.headers.get(name)), await response.text()])
        .replace(/(nonce(-|=\\"))[\w-]{36}/g, "$1");
    assert(routes.length > 20);
    for (const path of paths) {
      const url = service.origin + path;
      const [theirs, ours] = [await fetch(url, { headers: { "accept-encoding": "gzip" } }), await app.request(url)];
      // Cloudflare gives a static asset an ETag of its own.
      if (theirs.headers.has("cf-cache-status")) ours.headers.set("etag", theirs.headers.get("etag"));
      assertEquals(await outline(theirs), await outline(ours), path);
    }
    assertEquals((await json(`${service.origin}/health`)).store, host === "Deno" ? "kv" : "sqlite");
  });

  browserTest(`${host}: a page on another origin gets JSONP, and the widget`, async (page) => {
    const { service, upstream, answers, feedAt } = await shared();
    answers["/for-page"] = () => new Response(rss("Kiln &lt;/script&gt; day"));
    answers["/index.html"] = () =>
      new Response(
        `<script>show = (feed) => document.title = feed.items[0].title</script>
        <script src="${feedAt("/for-page", "&callback=show")}"></script>
        <script src="${service.origin}/widget.js"></script><feed-pad url="${upstream.origin}/for-page"></feed-pad>`,
        { headers: { "content-type": "text/html" } },
      );
    await page.goto(`${upstream.origin}/index.html`);
    assertEquals(await page.getByRole("link").textContent(), await page.title());
    assertStringIncludes(await page.title(), "Kiln");
  });

  test("an answer is gzipped once, and only for those who take it; HEAD and 304 have no body", async ({ service, feedAt }) => {
    for (const url of [feedAt("/rss", "&callback=f"), feedAt("/large"), `${service.origin}/widget.js`]) {
      const [plain, gzipped] = [
        await raw(url, { "accept-encoding": "identity" }),
        await raw(url, { "accept-encoding": "gzip" }),
      ];
      assertEquals([plain.headers["content-encoding"], gzipped.headers["content-encoding"]], [undefined, "gzip"]);
      assertEquals(gunzipSync(gzipped.body).toString(), plain.body.toString());
      assertEquals((await raw(url)).body.toString(), plain.body.toString(), "without Accept-Encoding");
      assert(/^[{/"(!]/.test(plain.body.toString()));
      assertEquals((await raw(url, { "if-none-match": gzipped.headers.etag })).status, 304);
      const head = await fetch(url, { method: "HEAD", headers: { "accept-encoding": "gzip" } });
      assertEquals([head.status, await head.text()], [200, ""]);
      assert(head.headers.get("content-length") !== "0");
    }
  });

  test("the guard refuses private addresses, named or redirected to", async ({ service, answers, feedAt }) => {
    await using secret = upstreamOf(rss("Private"));
    answers["/inward"] = () => Response.redirect(secret.url);
    const asked = [
      secret.url,
      secret.url.replace("127.0.0.1", "localhost"),
      secret.url.replace("127.0.0.1", "2130706433"),
    ];
    for (const url of [...asked.map((url) => service.origin + feedPath(url)), feedAt("/inward")]) {
      assertEquals((await json(url)).error?.code, "forbidden_target", url);
    }
    assertEquals(secret.requests, []);
  });

  test("a named source gets its secret, and no caller or log does", async ({ service, answers, callsTo }) => {
    answers["/api"] = ({ url, headers }) => Response.json({ url, key: headers.get("x-key") });
    const answer = await json(`${service.origin}/sources/api?q=a%26b`);
    const [{ url, headers }] = callsTo("/api");
    assertEquals([[...url.searchParams], headers.get("x-key")], [[["q", "a&b"], ["key", SECRET]], SECRET]);
    assertEquals(answer, { url: url.href.replace(SECRET, "REDACTED"), key: "REDACTED" });
    assert(!service.output().includes(SECRET));
  });

  test("200 concurrent askers, in several shapes, cause one call", async ({ upstream, answers, callsTo, feedAt }) => {
    answers["/popular"] = async () => (await sleep(300), new Response(rss("A", "B")));
    const shapes = ["&limit=1", "&offset=0&limit=1", `&url=${upstream.origin}/gone&limit=1`];
    const feeds = await Promise.all(
      Array.from({ length: 200 }, (_, i) => json(feedAt("/popular", `${shapes[i % 3]}&_=${i}`))),
    );
    assertEquals([feeds.flatMap(titlesOf), callsTo("/popular").length], [Array(200).fill("A"), 1]);
  });

  test("a slow refresh ends after its caller has been answered", async ({ service, answers, callsTo }) => {
    const titles = async () => titlesOf(await json(`${service.origin}/sources/brief`)).join();
    answers["/brief"] = () => new Response(rss("Old"));
    assertEquals(await titles(), "Old");
    const slow = Promise.withResolvers<Response>();
    answers["/brief"] = () => slow.promise;
    await sleep(1100);
    assertEquals(await titles(), "Old");
    await until(() => callsTo("/brief").length === 2);
    await sleep(500);
    // From here on, only the call that is already running can bring the new title.
    answers["/brief"] = DOCUMENTS["/gone"];
    slow.resolve(new Response(rss("New")));
    await until(async () => await titles() === "New");
  });

  test("after a restart, copies are served through an outage, and each client has its own rate", async () => {
    using folder = scratchFolder();
    await using upstream = upstreamOf(({ url }) => new Response(url.endsWith("large") ? LARGE : rss("A")));
    const paths = ["small", "large"].map((name) => feedPath(`${upstream.url}?${name}`, "&limit=1"));
    await using first = await HOSTS[host]({}, folder.path);
    const before = await Array.fromAsync(paths, (path) => json(first.origin + path));
    await first.stop("SIGINT");
    upstream.answer = () => new Response("", { status: 500 });
    await using second = await HOSTS[host]({
      FEEDPAD_TTL: "0",
      FEEDPAD_RATE: "2",
      FEEDPAD_TRUST_PROXY: host === "Workers" ? "0" : "1",
    }, folder.path);
    const as = (client: string) => ({ [host === "Workers" ? "cf-connecting-ip" : "x-forwarded-for"]: client });
    assertEquals(await Array.fromAsync(paths, (path) => json(second.origin + path, as("192.0.2.1"))), before);
    await until(() => upstream.requests.length === 4);
    const codes = await Array.fromAsync([1, 1, 1, 1, 2], async (client, i) => {
      return (await json(second.origin + feedPath(`${upstream.url}?${i}`), as(`192.0.2.${client}`))).error.code;
    });
    assertEquals(codes, [...Array(4).fill("rate_limited"), "upstream_error"]);
  });

  test("a wrong setting is named, and no secret is", async () => {
    using folder = scratchFolder();
    const config = { sources: { geo: { url: "${API_KEY}/?k=${API_KEY}", format: "json" } } };
    const starting = () => HOSTS[host]({ FEEDPAD_CONFIG: JSON.stringify(config), API_KEY: SECRET }, folder.path);
    const messages = [];
    if (host === "Workers") {
      await using service = await starting();
      for (const path of ["/", "/health", "/feed"]) {
        messages.push((await json(service.origin + path)).error.message);
      }
    } else messages.push((await assertRejects(starting)).message);
    assertEquals(new Set(messages).size, 1);
    assertStringIncludes(messages[0], 'feedpad cannot start. Source "geo": "url" must be');
    assert(!messages[0].includes(SECRET));
  });
}
