// Addresses off loopback meet only pure functions and a network that opens no socket.
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { clientOf, isPublicAddress } from "../../../lib/upstream/address.ts";
import { checkUrl, parseFeedUrl } from "../../../lib/upstream/guard.ts";
import { HostList } from "../../../lib/upstream/host-list.ts";
import { fakeNetwork, feedPath, rss, testApp, upstreamOf } from "../../support/app.ts";

const PUBLIC = "93.184.216.34";

Deno.test("only addresses on the public internet are public", () => {
  const others =
    `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.169.254 168.63.129.16 172.31.0.1 192.0.0.1 192.168.0.1 198.18.0.1 224.0.0.1 240.0.0.1
    255.255.255.255 :: ::1 ::7f00:1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:7f00:1:: 2001::1 2001:db8::1 fc00::1 fe80::1 fec0::1 ff02::1 nonsense`;
  for (const address of others.split(/\s+/)) assertFalse(isPublicAddress(address), address);
  for (const address of [PUBLIC, "172.32.0.1", "2606:4700::1111", "64:ff9b::5db8:d822"]) {
    assert(isPublicAddress(address), address);
  }
});

Deno.test("a private address is refused in any spelling", () => {
  for (
    const host of [
      "2130706433",
      "0x7f.1",
      "0177.0.0.1",
      "127.1",
      "127.0.0.1.",
      "①②⑦.0.0.1",
      "[::ffff:7f00:1]",
      "[0:0::1]",
      "0",
    ]
  ) {
    assertThrows(
      () => checkUrl(parseFeedUrl(`http://${host}/`), { mayBePrivate: () => false }),
      Error,
      "not a public address",
    );
  }
});

Deno.test("feed URLs are read as people write them, or refused", () => {
  for (const given of ["b.example/f", " feed://b.example/f#x", "feed:https://b.example/f", "//B.example/f"]) {
    assertEquals(parseFeedUrl(given).href, "https://b.example/f");
  }
  assertEquals(parseFeedUrl("b.example:8443/f").href, "https://b.example:8443/f");
  for (
    const given of [
      "",
      "words",
      "not a url",
      "/feed.xml",
      "http://",
      "file:///etc/passwd",
      "data:,x",
      "javascript:x()",
      "https://u:p@b.example/",
      "https://b.example/\r\nX: y",
    ]
  ) {
    assertEquals(assertThrows(() => parseFeedUrl(given)).code, "bad_request", given);
  }
});

Deno.test("host lists match hosts, ports and subdomains", () => {
  const list = new HostList(["A.example", "*.b.example", "c.example:443", "::1", "https://bücher.example/"]);
  const has = (url: string) => list.has(new URL(url));
  assertEquals(
    ["http://a.example.:81", "http://x.y.b.example", "https://c.example", "http://[::1]:9", "http://bücher.example"]
      .filter((url) => !has(url)),
    [],
  );
  assertEquals(
    ["http://x.a.example", "http://b.example", "http://xb.example", "http://c.example", "http://a.example.evil.example"]
      .filter(has),
    [],
  );
});

Deno.test("a client is an IPv4 address or an IPv6 /64", () => {
  assertEquals(clientOf("2001:db8:0:1::5"), clientOf("[2001:db8::1:ffff:0:0:9]:443"));
  assert(clientOf("2001:db8:0:1::5") !== clientOf("2001:db8:0:2::5"));
  assertEquals([clientOf("::ffff:192.0.2.1"), clientOf("192.0.2.1:80")], ["192.0.2.1", "192.0.2.1"]);
});

Deno.test("DNS answers, redirects and discovered links are all checked before anything is sent", async () => {
  const dns = { "ok.example": [PUBLIC], "mixed.example": [PUBLIC, "10.0.0.1"], "other.example": [PUBLIC] };
  const network = fakeNetwork(
    dns,
    ({ searchParams: query }) =>
      query.has("to") ? new Response(null, { status: 302, headers: { location: query.get("to") } }) : new Response(
        query.has("link")
          ? `<html><link rel="alternate" type="application/rss+xml" href="${query.get("link")}">`
          : rss("A"),
      ),
  );
  const pad = testApp({ allowPrivate: [], allow: ["ok.example", "mixed.example", "10.0.0.1"] }, network);
  const targets = ["http://mixed.example/", "http://10.0.0.1/", "http://other.example/"];
  const refused = [
    ...targets,
    ...targets.flatMap((to) => [`?to=${to}`, `?link=${to}`]),
    "?to=file:///etc/passwd",
    "?to=http://u:p@ok.example/",
  ];
  for (const url of refused) {
    assertEquals(
      (await pad.json(feedPath(new URL(url, "http://ok.example/").href))).error.code,
      "forbidden_target",
      url,
    );
  }
  assertEquals((await pad.get(feedPath("http://ok.example/"))).status, 200);
  assertEquals(
    new Set(network.sent.map(({ url, addresses }) => `${url.host} ${addresses}`)),
    new Set([`ok.example ${PUBLIC}`]),
  );
});

Deno.test("loopback is closed unless its host, or host and port, is listed", async () => {
  await using upstream = upstreamOf(rss("A"));
  const byName = feedPath(upstream.url.replace("127.0.0.1", "localhost"));
  for (const [allowPrivate, path] of [[[], upstream.path], ["127.0.0.1:1", upstream.path], ["127.0.0.1", byName]]) {
    assertEquals((await testApp({ allowPrivate }).get(path)).status, 403);
  }
  assertEquals(upstream.requests.length, 0);
  assertEquals((await testApp({ allowPrivate: upstream.host }).get(upstream.path)).status, 200);
  assertEquals((await testApp({ allowPrivate: "localhost" }).get(byName)).status, 200);
});
