import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { FakeTime } from "@std/testing/time";
import { jsonp, JsonpRequest } from "../../../lib/mod.ts";
import { hang, rss, testApp, titlesOf, upstreamOf } from "../../support/app.ts";
import { callbackOf, leftoverGlobals, simulatedPage } from "./page.ts";

Deno.test("the loader, on a document, gets a feed from the real app", async () => {
  await using upstream = upstreamOf(rss("One", "Two"));
  const page = simulatedPage();
  const pending = jsonp(upstream.path, { doc: page.doc });
  const [node] = page.all("script");
  await page.run(node, await (await testApp().get(node.getAttribute("src"))).text());
  assertEquals([titlesOf(await pending), page.sources(), leftoverGlobals()], [["One", "Two"], [], []]);
});

Deno.test("the callback's name goes where the URL wants it", async () => {
  const cases = [
    ["/a", {}, "/a?callback=NAME"],
    ["/a?", {}, "/a?callback=NAME"],
    ["/a?b=1&#c?d", {}, "/a?b=1&callback=NAME#c?d"],
    ["/{callback}.js?callback=x", {}, "/NAME.js?callback=x"],
    ["/a?jsoncallback=?&b=1", {}, "/a?jsoncallback=NAME&b=1"],
    ["/a?mycallback=1&callback=old&b=1", {}, "/a?mycallback=1&callback=NAME&b=1"],
    ["/a?$jsonp=", { param: "$jsonp" }, "/a?$jsonp=NAME"],
    ["/a#c", { noCache: true }, "/a?callback=NAME&noCacheIE=5#c"],
    ["/a", { format: (url, name, extra) => `${url}/${extra}/${name}` }, "/a/sent/NAME"],
  ];
  using _time = new FakeTime(5);
  for (const [url, options, expected] of cases) {
    const page = simulatedPage();
    new JsonpRequest(url, { ...options, doc: page.doc, on: {} }).send("sent");
    assertEquals(page.sources()[0].replace(/feedpad\d+/, "NAME"), expected);
    await page.fire(page.all("script")[0], "error");
  }
});

Deno.test("a repeated request has the same URL, and overlapping ones each get their answer", async () => {
  const page = simulatedPage();
  const success = spy();
  const request = new JsonpRequest("/a", {
    doc: page.doc,
    on: { success },
    args: ["x"],
    attributes: { "data-a": "1" },
    nonce: "n",
  });
  assertStrictEquals(request.send().send(), request);
  const [first, second] = page.all("script");
  assertEquals(["data-a", "nonce", "charset"].map((name) => first.getAttribute(name)), ["1", "n", "utf-8"]);
  await page.run(second, `${callbackOf(second)}({error:2})`);
  await page.run(first, `${callbackOf(first)}(1)`);
  assertEquals(success.calls.map(({ args }) => args), [[{ error: 2 }, "x"], [1, "x"]]);
  assertStrictEquals(success.calls[0].self, request);
  request.send();
  assertEquals(page.sources(), [first.getAttribute("src")]);
  await page.fire(page.all("script")[0], "error");
});

Deno.test("with no handler, a global function that the URL names is the handler", async () => {
  const page = simulatedPage();
  globalThis.site = { handlers: [spy()] };
  const pending = jsonp("/a?callback=site.handlers[0]", { doc: page.doc });
  const [node] = page.all("script");
  await page.run(node, `${callbackOf(node)}(7)`);
  assertEquals([await pending, globalThis.site.handlers[0].calls[0].args], [7, [7]]);
  delete globalThis.site;
});

Deno.test("a script that fails, or never calls back, fails at once and after its retries", async () => {
  for (const [event, words] of [["error", "Failed to load"], ["load", "No callback"]]) {
    const page = simulatedPage();
    const failure = spy();
    const pending = jsonp("/a", { doc: page.doc, retries: 2, on: { failure } });
    for (let tries = 0; tries < 3; tries++) {
      assertSpyCalls(failure, 0);
      await page.fire(page.all("script")[0], event);
    }
    assertSpyCalls(failure, 1);
    await assertRejects(() => pending, Error, `${words}: /a`);
    assertEquals([page.sources(), leftoverGlobals()], [[], []]);
  }
  for (const url of ["", undefined]) {
    await assertRejects(() => jsonp(url, { doc: simulatedPage().doc }), Error, "A URL is required");
  }
});

Deno.test("a time-out calls one handler, and the late reply does nothing", async () => {
  using time = new FakeTime();
  for (const names of [["timeout", "failure", "success"], ["failure", "success"]]) {
    const page = simulatedPage();
    const called = [];
    const on = Object.fromEntries(names.map((name) => [name, (error) => called.push([name, error.name])]));
    jsonp("/a", { doc: page.doc, timeout: 100, on });
    const [node] = page.all("script");
    time.tick(100);
    assertEquals(page.sources(), []);
    await page.run(node, `${callbackOf(node)}(1)`);
    assertEquals([called, leftoverGlobals()], [[[names[0], "TimeoutError"]], []]);
  }
});

Deno.test("abort ends what is pending, without a retry, and the request can be sent again", async () => {
  const page = simulatedPage();
  const on = { success: spy(), failure: spy() };
  const request = new JsonpRequest("/a", { doc: page.doc, retries: 3, on }).send().send();
  const aborted = page.all("script");
  request.abort();
  request.send();
  for (const node of [...aborted, ...page.all("script")]) await page.run(node, `${callbackOf(node)}(1)`);
  assertEquals([on.failure.calls.length, on.success.calls.length], [2, 1]);
  await assertRejects(() => jsonp("/a", { doc: page.doc, signal: AbortSignal.abort() }), Error, "Aborted");
  assertEquals([page.sources(), leftoverGlobals()], [[], []]);
});

Deno.test("without a document it fetches, and never runs what it gets", async () => {
  await using upstream = upstreamOf(({ url }) => new Response(`${new URL(url).searchParams.get("callback")}({"a":1})`));
  assertEquals(await jsonp(upstream.url), { a: 1 });
  for (
    const [answer, words] of [["f(globalThis.ran = 1)", "SyntaxError"], [
      () => new Response("f(1)", { status: 404 }),
      "Failed to load",
    ], [hang, "Timeout"]]
  ) {
    upstream.answer = answer;
    await assertRejects(() => jsonp(upstream.url, { timeout: answer === hang ? 50 : 0 }), Error, words);
  }
  assert(!globalThis.ran);
});
