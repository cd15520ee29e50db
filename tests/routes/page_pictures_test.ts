import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { parseFeed } from "../../lib/feed/mod.ts";
import { headOf } from "../../lib/upstream/page-head.ts";
import { fakeNetwork, feedPath, testApp } from "../support/app.ts";
import { serve } from "../support/serve.ts";

const META = '<meta property="og:image" content="/k.jpg?a&amp;b">';
const html = (body, headers = {}) => new Response(body, { headers: { "content-type": "text/html", ...headers } });
const feedOf = (items) => Response.json({ version: "https://jsonfeed.org/version/1.1", items });
const imagesOf = (feed) => feed.items.map(({ image }) => image);
const maxAgeOf = (response: Response) => Number(/max-age=(\d+)/.exec(response.headers.get("cache-control"))[1]);

/** A site whose feed links to these pages. */
function siteOf(pages: Record<string, () => Response | Promise<Response>>) {
  const server = serve(({ url }) =>
    pages[new URL(url).pathname.slice(1)]?.() ?? feedOf(Object.keys(pages).map((name) => ({ url: `/${name}` })))
  );
  return { ...server, path: feedPath(`${server.origin}/feed.json`, "&pictures=pages") };
}

/** Asks until every page has told its picture, however slow the machine. */
async function settled(pad, path: string) {
  await pad.json(path);
  await pad.settle();
  return await pad.get(path);
}

Deno.test("items get their page's og:image, and what was found or not is remembered for a day", async () => {
  const pages = {
    plain: () => html(`<head>${META}</head>`),
    named: () => html("<base href=/posts/><META content='k.jpg' NAME='og:image'>"),
    gzip: () => html(gzipSync(META), { "content-encoding": "gzip" }),
    brotli: () => html(brotliCompressSync(META), { "content-encoding": "br" }),
    moved: () => new Response(null, { status: 301, headers: { location: "/plain" } }),
    quoted: () => html(`<script>'${META}'</script><!-- ${META} -->`),
    script: () => html('<meta property="og:image" content="javascript:alert(1)">'),
    body: () => html(`<head></head><body>${META}`),
    file: () => html(META, { "content-type": "audio/mpeg" }),
    damaged: () => html(gzipSync(META).fill(255, 10), { "content-encoding": "gzip" }),
    gone: () => new Response(META, { status: 404 }),
  };
  await using site = siteOf(pages);
  const pad = testApp({ ttl: 200_000 });
  const k = `${site.origin}/k.jpg?a&b`;
  const expected = [k, `${site.origin}/posts/k.jpg`, k, k, k, ...Array(6).fill(undefined)];
  const response = await settled(pad, site.path);
  assertEquals([imagesOf(await response.json()), response.headers.get("cache-status")], [expected, "feedpad; hit"]);
  assert(maxAgeOf(response) > 5);
  assertEquals(imagesOf(parseFeed(await (await pad.get(site.path.replace("/feed", "/feed.rss"))).text())), expected);

  const calls = site.requests.length;
  pad.advance(23 * 3600);
  await settled(pad, site.path);
  assertEquals(site.requests.length, calls);
  // A picture outlasts its page's failure.
  [pages.plain, pages.gone] = [pages.gone, pages.plain];
  pad.advance(3601);
  assertEquals(imagesOf(await (await settled(pad, site.path)).json()), expected.with(-1, k));
});

Deno.test("only the first 12 chosen items that lack a picture are looked up, and only if it is wanted", async () => {
  const items = Array.from({ length: 20 }, (_, i) => ({ url: `/${i}`, image: i === 3 ? "/own.jpg" : undefined }));
  const network = fakeNetwork(
    { "blog.example": ["93.184.216.34"] },
    ({ pathname }) => pathname === "/feed" ? feedOf(items) : html(META),
  );
  const pad = testApp({}, network);
  const path = feedPath("blog.example/feed", "&pictures=pages&offset=2");
  await settled(pad, `${path}&fields=title`);
  assertEquals(network.sent.length, 1);
  const images = imagesOf(await (await settled(pad, `${path}&fields=image`)).json());
  assertEquals([images[1], images.filter(Boolean).length, images.indexOf(undefined)], [
    "https://blog.example/own.jpg",
    13,
    13,
  ]);
  assertEquals(network.sent.length, 1 + 12);
});

Deno.test("a slow page is not waited for, and the answer without it is fresh only briefly", async () => {
  const released = Promise.withResolvers<void>();
  await using site = siteOf({ slow: () => released.promise.then(() => html(META)) });
  const pad = testApp({ timeout: 60 });
  const first = await pad.get(site.path);
  assertEquals([imagesOf(await first.json()), maxAgeOf(first)], [[undefined], 5]);
  released.resolve();
  await pad.settle();
  assertEquals([imagesOf(await pad.json(site.path)), site.requests.length], [[`${site.origin}/k.jpg?a&b`], 2]);
});

Deno.test("the calls pass the guard and the rate limit, and neither fails the answer", async () => {
  const links = (...hosts: string[]) => hosts.map((host, i) => ({ url: `https://${host}.example/${i}` }));
  let items = links("other", "inner", "blog");
  const network = fakeNetwork(
    { "blog.example": ["93.184.216.34"], "other.example": ["93.184.216.34"], "inner.example": ["10.0.0.1"] },
    ({ pathname }) => pathname === "/feed" ? feedOf(items) : html(META),
  );
  const path = feedPath("blog.example/feed", "&pictures=pages");
  const guarded = await settled(testApp({ allow: "blog.example,inner.example" }, network), path);
  assertEquals(imagesOf(await guarded.json()).map(Boolean), [false, false, true]);
  assertEquals(network.sent.splice(0).map(({ url }) => url.href), [
    "https://blog.example/feed",
    "https://blog.example/2",
  ]);

  // So large that a view of it costs its asker too.
  items = links("blog", "blog", "blog", "blog").map((item) => ({ ...item, summary: "x".repeat(200_000) }));
  const limited = await testApp({ rate: 4 }, network).get(path);
  assertEquals([(await limited.json()).items.length, maxAgeOf(limited), network.sent.length], [4, 5, 3]);
});

Deno.test("a page is read to the end of its head, wherever its chunks end, and to 1 MiB at most", async () => {
  const read = async (body, headers = {}) => {
    const chunks = await Array.fromAsync(headOf({ status: 200, header: (name) => headers[name], body }).body);
    return await new Blob(chunks).text();
  };
  function* endless(start: string, size: number) {
    const bytes = new TextEncoder().encode(start);
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    while (true) yield new Uint8Array(65_536);
  }
  for (const end of ["</HEAD>", "<body "]) {
    const head = `<!--<body>--><script>"</head>"</script><style>/*<body>*/</style><header>é${end}`;
    for (let size = 1; size < 12; size++) assertEquals(await read(endless(`${head}more`, size)), head);
  }
  assertEquals((await read(endless("<script>", 3))).length, 1024 * 1024);
  const bomb = await read([gzipSync(META + " ".repeat(8e6))], { "content-encoding": "gzip" });
  assertEquals(bomb.length, 1024 * 1024);
  assertStringIncludes(bomb, META);
});
