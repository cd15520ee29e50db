import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import { abort, css, defaults, js, load, script } from "../../../lib/mod.ts";
import { simulatedPage, turn } from "./page.ts";

function recorder() {
  const calls = [];
  const names = ["onProgress", "onSuccess", "onFailure", "onTimeout", "onEnd"];
  const handlers = Object.fromEntries(
    names.map((name) => [name, ({ url, error }) => calls.push([name, url, error].filter(Boolean).join(" "))]),
  );
  return { calls, handlers, callback: (errors) => calls.push(`callback ${errors?.map(({ error }) => error) ?? null}`) };
}

Deno.test("scripts are inserted in turn while the later ones preload, and one failure stops nothing", async () => {
  const page = simulatedPage();
  const { calls, handlers, callback } = recorder();
  const transaction = script(["/a.js", "/b.js"], { doc: page.doc, ...handlers, data: 7 }, callback);
  const later = js("/c.js", { doc: page.doc });
  assertEquals([page.sources(), page.all("link").map((node) => node.getAttribute("href"))], [["/a.js"], [
    "/b.js",
    "/c.js",
  ]]);
  for (const event of ["error", "load", "load"]) await page.fire(page.all("script").at(-1), event);
  assertEquals(calls, [
    "onProgress /a.js Failed to load /a.js",
    "onProgress /b.js",
    "callback Failed to load /a.js",
    "onFailure",
    "onEnd",
  ]);
  await assertRejects(() => transaction, Error, "Failed to load /a.js");
  assertStrictEquals((await later)[0], page.all("script")[2]);
  assertEquals([transaction.data, transaction.tId, transaction.nodes.length, page.all("link").length], [
    7,
    transaction.id,
    2,
    0,
  ]);
});

Deno.test("a request's options win over the transaction's, the type's defaults and the general ones", async () => {
  const page = simulatedPage('<meta id="anchor">');
  const { options, jsOptions } = defaults;
  defaults.options = { attributes: { a: "all", b: "all", c: "all", d: "all" } };
  defaults.jsOptions = { attributes: { b: "js", c: "js", d: "js" }, doc: page.doc };
  js({ url: "/a.js", attributes: { d: "request" }, charset: "koi8-r" }, {
    attributes: { c: "call", d: "call" },
    insertBefore: "anchor",
    integrity: "sha256-x",
  });
  Object.assign(defaults, { options, jsOptions });
  const [node] = page.all("head > :first-child");
  assertEquals([..."abcd", "charset", "crossorigin"].map((name) => node.getAttribute(name)), [
    "all",
    "js",
    "call",
    "request",
    "koi8-r",
    "anonymous",
  ]);
  await page.fire(node, "load");
});

Deno.test("load tells stylesheets from scripts, and neither they nor async scripts wait", () => {
  const page = simulatedPage();
  const transaction = load(["/a.CSS?v=1", "/b?x=.css", { url: "/c", type: "css" }, {
    url: "/d.css",
    type: "js",
    async: true,
  }], { doc: page.doc });
  assertEquals(transaction.nodes.map((node) => node.getAttribute("rel") ?? node.tagName), [
    "stylesheet",
    "SCRIPT",
    "stylesheet",
    "SCRIPT",
  ]);
  assertEquals(new Set(transaction.nodes.map((node) => node.getAttribute("id"))).size, 4);
  transaction.abort();
});

Deno.test("a time-out or an abort ends it once, inserts nothing more, and frees the queue", async () => {
  using time = new FakeTime();
  const controller = new AbortController();
  const ways = [
    [{ timeout: 50 }, () => time.tick(50), ["callback Timeout", "onTimeout"]],
    [{}, ({ id }) => abort(id), ["callback Aborted"]],
    [{ signal: controller.signal }, () => controller.abort(), ["callback Aborted"]],
  ];
  for (const [options, end, first] of ways) {
    const page = simulatedPage();
    const { calls, handlers, callback } = recorder();
    const transaction = js(["/a.js", "/b.js"], { doc: page.doc, retries: 1, ...handlers, ...options }, callback);
    const next = js("/next.js", { doc: page.doc });
    end(transaction);
    abort(transaction);
    await turn();
    assertEquals([calls, page.sources()], [[...first, "onFailure", "onEnd"], ["/next.js"]]);
    next.abort();
  }
});

Deno.test("bad requests each end in one clear error, and the rest still load", async () => {
  const page = simulatedPage();
  const transaction = js(["", {}, null, { url: "/a.js", insertBefore: "absent" }, "/b.js"], { doc: page.doc });
  await page.fire(page.all("script")[0], "load");
  assertEquals(transaction.errors.map(({ message }) => message), [
    ...Array(3).fill("A URL is required"),
    "insertBefore not found: absent",
  ]);
  assertEquals([page.sources(), await js([], { doc: page.doc })], [["/b.js"], []]);
});

Deno.test("once loads a URL once a document, but again after a failure or a purge", async () => {
  const page = simulatedPage();
  const ask = () => css("/a.css", { doc: page.doc, once: true });
  const [failing, first, second] = [ask(), ask(), ask()];
  await page.fire(page.all("link")[0], "error");
  failing.purge();
  await page.fire(page.all("link")[0], "load");
  await Promise.all([first, second, ask()]);
  assertEquals(page.all("link").length, 1);
  first.purge();
  const again = ask();
  await turn();
  assertEquals([first.nodes.length, page.all("link").length], [0, 1]);
  again.abort();
});

Deno.test("finished scripts go once enough have gathered, and stylesheets stay", async () => {
  const page = simulatedPage();
  const finish = (transaction) => page.fire(transaction.nodes[0], "load");
  await finish(js("/flush.js", { doc: page.doc, purgethreshold: 1 }));
  for (let i = 1; i <= 20; i++) {
    await finish(css("/a.css", { doc: page.doc }));
    await finish(js("/a.js", { doc: page.doc }));
    assertEquals([page.sources().length, page.all("link").length], [i % 20, i]);
  }
});

Deno.test("handlers get the transaction, or the context, as this", async () => {
  const { doc } = simulatedPage();
  for (const context of [undefined, { mine: true }]) {
    let self;
    const transaction = js([], {
      doc,
      context,
      onEnd() {
        self = this;
      },
    });
    await transaction;
    assert(self === (context ?? transaction));
  }
});
