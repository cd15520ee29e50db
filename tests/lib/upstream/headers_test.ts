import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { readEnvironment } from "../../../hosts/environment.ts";
import { decodeHead, encodeRecord } from "../../../hosts/deno/kv/format.ts";
import { CookieJar } from "../../../lib/upstream/cookies.ts";
import { digestOf } from "../../../lib/util/digest.ts";
import { feedPath, rawServer, rss, testApp, titlesOf, upstreamOf } from "../../support/app.ts";
import { padOnWeb } from "../../support/web.ts";

const optionsWith = (FEEDPAD_USER_AGENT) => readEnvironment({ FEEDPAD_USER_AGENT, FEEDPAD_CONFIG: "{}" }).options;
const redirect = (location: string, ...cookies: string[]) =>
  new Response(null, { status: 302, headers: [["location", location], ...cookies.map((c) => ["set-cookie", c])] });

Deno.test("a gate's cookies open the feed, and are gone by the next call", async () => {
  await using upstream = upstreamOf(({ url, headers }) =>
    url.endsWith("/gate")
      ? redirect("/feed.xml", "a=1; Expires=Wed, 09 Jun 2100 10:18:14 GMT; Path=/", "b=x=y,z; HttpOnly")
      : headers.get("cookie") === "a=1; b=x=y,z"
      ? new Response(rss("A"))
      : redirect("/gate")
  );
  const pad = testApp();
  assertEquals(titlesOf(await pad.json(upstream.path)), ["A"]);
  pad.advance(400);
  await pad.get(upstream.path);
  await pad.settle();
  assertEquals(upstream.requests.map(({ headers }) => headers.has("cookie")), [false, false, true, false, false, true]);
});

Deno.test("a cookie goes only to the host that set it, and a secure one only over HTTPS", async () => {
  const hops = ["/", "https://a.notes.example/", "https://notes.example:8443/", "http://notes.example/", "/end"];
  const seen = [];
  const pages = hops.map((hop, i) => [hop, ({ headers }) => {
    seen.push(headers.cookie);
    if (hop === "/end") return new Response(rss("A"));
    const cookies = i === 0
      ? ["own=1; Domain=notes.example", "safe=1; Secure"]
      : i === 1
      ? ["up=1; Domain=notes.example"]
      : [];
    return redirect(new URL(hops[i + 1], "https://notes.example").href, ...cookies);
  }]);
  assertEquals(await padOnWeb(Object.fromEntries(pages)).read("/"), "A");
  assertEquals(seen, [undefined, undefined, undefined, "own=1", "own=1; safe=1"]);
});

Deno.test("cookies are replaced, ended and bounded, and one that no header could carry is left out", () => {
  const url = new URL("https://notes.example/");
  const after = (...answers: string[]) => {
    const jar = new CookieJar();
    for (const answer of answers) jar.store(url, answer);
    return jar.headerFor(url);
  };
  assertEquals(after("a=1, b=1, c=1", "a=2, b=; Max-Age=0, c=; expires=Thu, 01 Jan 1970 00:00:00 GMT"), "a=2");
  assertEquals(after("a=\x01", "b = 1", "c", "=d"), "b=1");
  const many = (length: number) => Array.from({ length: 100 }, (_, i) => `c${i}=${"x".repeat(length)}`);
  assertEquals(after(...many(1)).split("; ").length, 32);
  assertEquals(after(...many(3000)).split("; ").length, 2);
});

Deno.test("an upstream that refuses our name is read with FEEDPAD_USER_AGENT, as its 403 suggests", async () => {
  await using upstream = upstreamOf(({ headers }) =>
    new Response(rss("A"), { status: headers.get("user-agent") === "Mozilla/5.0 (a, b)" ? 200 : 403 })
  );
  assertStringIncludes((await testApp().json(upstream.path)).error.message, "FEEDPAD_USER_AGENT");
  const { userAgent } = optionsWith("Mozilla/5.0 (a, b)\n");
  assertEquals(titlesOf(await testApp({ userAgent }).json(upstream.path)), ["A"]);
  assertEquals(optionsWith("1.0").userAgent, "1.0");
  for (const bad of ["a\r\nX: y", "naïve", "x".repeat(600)]) {
    assertThrows(() => optionsWith(bad), Error, "FEEDPAD_USER_AGENT must be");
  }
  assertThrows(() => testApp({ userAgent: 1 }), Error, '"userAgent" must be');
});

Deno.test("a validator that no header could carry does not keep refreshes from the upstream", async () => {
  for (const header of ['etag: "a\x01b"', "last-modified: Tue,\x7f 05 Mar 2024", 'etag: "é€"']) {
    let title = "A";
    await using upstream = rawServer(() => `HTTP/1.1 200 OK\r\n${header}\r\nconnection: close\r\n\r\n${rss(title)}`);
    const pad = testApp();
    assert((await pad.get(feedPath(upstream.url))).ok, header);
    title = "B";
    pad.advance(400);
    await pad.get(feedPath(upstream.url));
    await pad.settle();
    assertEquals(titlesOf(await pad.json(feedPath(upstream.url))), ["B"], header);
  }
});

/** Reads a path, lets `change` alter the validators of its stored copy, and refreshes that in another instance. */
async function refreshWith(path: string, change) {
  using kv = await Deno.openKv(":memory:");
  let title = "Old";
  const sent = [];
  const url = "https://notes.example/f";
  const feed = ({ headers }) => {
    sent.push(headers);
    new Headers(headers);
    const init = { headers: { etag: '"1"', "last-modified": "Tue, 05 Mar 2024 09:30:00 GMT" } };
    return headers["if-none-match"] ? new Response(null, { status: 304 }) : new Response(rss(title), init);
  };
  const instance = () => padOnWeb({ "/f": feed }, { kv, sources: { own: { url, format: "feed" } } });
  const writer = instance();
  await writer.get(path);
  await writer.settle();
  for await (const { key, value } of kv.list({ prefix: [] })) {
    const head = key.at(-1) === "head" && decodeHead(value);
    if (head) await kv.set(key, encodeRecord({ ...head, validators: { ...head.validators, ...change } }));
  }
  title = "New";
  const reader = instance();
  const titles = [titlesOf(await reader.json(path)).join()];
  reader.advance(400);
  await reader.get(path);
  await reader.settle();
  return { titles: [...titles, titlesOf(await reader.json(path)).join()], headers: sent[1] };
}

Deno.test("a copy that an older reader made is served, and its refresh is unconditional", async () => {
  for (const path of [feedPath("https://notes.example/f"), "/sources/own"]) {
    assertEquals((await refreshWith(path, {})).titles, ["Old", "Old"]);
    const { titles, headers } = await refreshWith(path, { target: digestOf("https://notes.example/f") });
    assertEquals([titles, headers["if-modified-since"]], [["Old", "New"], undefined]);
  }
});

Deno.test("a stored validator that no header could carry is left out, and the other one is sent", async () => {
  const { titles, headers } = await refreshWith("/sources/own", { etag: '"a\0b"' });
  assertEquals([titles, headers["if-modified-since"]], [["Old", "New"], "Tue, 05 Mar 2024 09:30:00 GMT"]);
});

Deno.test("the upstream's Cache-Control makes a copy neither stale sooner nor fresh for longer", async () => {
  for (const directive of ["no-store", "max-age=86400"]) {
    const pad = padOnWeb({ "/f": () => new Response(rss("A"), { headers: { "cache-control": directive } }) });
    await pad.read("/f");
    await pad.refresh("/f", 200);
    assertEquals(pad.calls().length, 1);
    await pad.refresh("/f", 200);
    assertEquals(pad.calls().length, 1);
  }
});
