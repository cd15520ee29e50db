import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { RequestTemplate } from "../../../lib/sources/named/request-template.ts";
import { testApp } from "../../support/app.ts";
import { SEEDED } from "../../support/arbitraries.ts";
import { serve } from "../../support/serve.ts";

const secrets = { KEY: 's3cret"{q}\\-4f9a81c7' };

/** A server that records what it is sent. `/to/STATUS?URL` redirects. */
function recorder() {
  const received = [];
  const server = serve(async (request) => {
    const { pathname, search } = new URL(request.url);
    const { method, headers } = request;
    received.push({ method, body: await request.text(), type: headers.get("content-type"), headers });
    if (pathname.startsWith("/to/")) {
      return new Response(null, { status: +pathname.slice(4), headers: { location: search.slice(1) } });
    }
    return Response.json({ calls: received.length }, { headers: { etag: '"1"' } });
  });
  return { ...server, received };
}

const posting = (url: string, rest = {}) =>
  testApp({
    secrets,
    sources: {
      api: { url, format: "json", method: "POST", body: { q: "{q}" }, params: { q: { default: "é" } }, ...rest },
    },
  });

Deno.test("no caller's value changes the structure of a body", async () => {
  const body = { query: "{ a {name} }", variables: { q: "{q}", both: ["<{q}|{r}>", 1, null], key: "${KEY}" } };
  const definition = {
    url: "https://a.example/{name}",
    format: "json",
    method: "POST",
    body,
    params: { q: {}, r: {} },
  };
  const template = new RequestTemplate("api", definition, secrets);
  const awkward = fc.constantFrom(
    '"',
    "\\",
    '","x":"',
    "}",
    "]",
    "{q}",
    "{r}",
    "${KEY}",
    "$",
    "{KEY}",
    "$&",
    "$'",
    "\n",
    "\0",
    "\ud800",
    "\\u0022",
  );
  const value = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1 })), minLength: 1 });
  await fc.assert(
    fc.property(value, value, (q, r) => {
      const sent = template.expand((name) => ({ q, r, name: "x" })[name]).body;
      assertEquals(JSON.parse(sent), {
        query: body.query,
        variables: { q, both: [`<${q}|${r}>`, 1, null], key: secrets.KEY },
      });
    }),
    SEEDED,
  );
});

Deno.test("a body is sent as JSON, is part of the cache key, and is never conditional", async () => {
  await using api = recorder();
  const pad = posting(api.origin);
  const answers = [];
  for (const query of ["", "?q=b", "?q=é", "?q=b"]) answers.push((await pad.json(`/sources/api${query}`)).calls);
  assertEquals(answers, [1, 2, 1, 2]);
  const { method, body, type, headers } = api.received[0];
  assertEquals([method, body, type, headers.get("content-length")], ["POST", '{"q":"é"}', "application/json", "10"]);
  pad.advance(400);
  await pad.json("/sources/api");
  await pad.settle();
  assertEquals(api.received[2].headers.get("if-none-match"), null);
});

Deno.test("a POST may have no body, or a content type of its own", async () => {
  await using api = recorder();
  await posting(api.origin, { body: undefined, params: undefined }).json("/sources/api");
  await posting(api.origin, { headers: { "Content-Type": "application/vnd.api+json" } }).json("/sources/api");
  assertEquals(api.received.map(({ method, body, type }) => [method, body, type]), [["POST", "", null], [
    "POST",
    '{"q":"é"}',
    "application/vnd.api+json",
  ]]);
});

Deno.test("a body follows only a 307 or 308 within its origin", async () => {
  await using api = recorder();
  await using other = recorder();
  const cases = [[307, "/", api, "POST"], [308, "/", api, "POST"], [302, "/", api, "GET"], [303, "/", api, "GET"], [
    307,
    other.origin,
    other,
    "GET",
  ], [308, `${other.origin}/to/307?${api.origin}`, api, "GET"]];
  for (const [status, target, server, method] of cases) {
    await posting(`${api.origin}/to/${status}?${target}`).json("/sources/api");
    const last = server.received.at(-1);
    assertEquals([last.method, last.body], [method, method === "POST" ? '{"q":"é"}' : ""], `${status} to ${target}`);
  }
  assertEquals(other.received.map(({ body }) => body), ["", ""]);
});

Deno.test("a secret that comes back from a body is redacted", async () => {
  await using api = serve(async (request) => new Response(await request.text()));
  const pad = posting(api.origin, { body: { q: "{q}", key: "${KEY}" } });
  assertEquals(await pad.json("/sources/api?q=${KEY}"), { q: "${KEY}", key: "REDACTED" });
});
