import { assert, assertEquals } from "@std/assert";
import { jsonp } from "../../lib/mod.ts";
import { sleep } from "../../lib/util/timing.ts";
import { browserTest } from "../support/browser.ts";
import { errorsOf, servePad, serveSite } from "./site.ts";

/** A test on a page of another origin that has loaded /feedpad.js. */
function loaderTest(name: string, run, csp?: string) {
  browserTest(name, async (page) => {
    await using pad = servePad();
    await using site = serveSite(`<script nonce="n0" src="${pad.origin}/feedpad.js"></script><body>`);
    site.csp = csp;
    const errors = errorsOf(page);
    await page.goto(site.origin);
    await run({ page, site, pad, errors });
  });
}

loaderTest("scripts download in parallel, each once, and run in call order", async ({ page, site }) => {
  const gate = Promise.withResolvers();
  site.gates["/a"] = gate.promise;
  const done = page.evaluate(() =>
    Promise.all([feedpad.js(["/a", "/b"]), feedpad.js({ url: "/c", attributes: { type: "module" } })]).then(() => ran)
  );
  while (site.tries.size < 3) await sleep(10);
  await page.evaluate(() =>
    Promise.all([feedpad.js("/free", { async: true }), feedpad.jsonp("/data"), feedpad.css("/red.css")])
  );
  gate.resolve();
  assertEquals(await done, ["free", "a", "b", "c"]);
  assertEquals(["/a", "/b", "/c"].map((path) => site.tries.get(path)), [1, 1, 1]);
});

loaderTest("order holds across retries, fallbacks and a failed integrity check", async ({ page, site }) => {
  const ran = await page.evaluate(async () => {
    const wrongHash = { url: "/tampered", integrity: `sha256-${"A".repeat(43)}=` };
    const requests = [
      "/a",
      { url: "/b?fail=2", retries: 2 },
      { url: "/c?fail=9", fallback: ["/d?fail=9", "/e?delay=50"] },
      wrongHash,
      "/f",
    ];
    const error = await feedpad.js(requests).catch(({ message }) => message);
    return [...self.ran, error];
  });
  assertEquals([ran, site.tries.get("/b"), site.tries.get("/c")], [
    ["a", "b", "e", "f", "Failed to load /tampered"],
    3,
    1,
  ]);
});

loaderTest("stylesheets apply, keep their place through a retry, and go with purge", async ({ page }) => {
  const colors = await page.evaluate(async () => {
    const color = () => getComputedStyle(document.body).color;
    const [red, blue] = [feedpad.css("/red.css?fail=1", { retries: 1 }), feedpad.css("/blue.css")];
    await Promise.all([red, blue]);
    const seen = [color()];
    for (const sheet of [blue, red]) seen.push((sheet.purge(), color()));
    return seen;
  });
  assertEquals(colors, ["rgb(0, 0, 255)", "rgb(255, 0, 0)", "rgb(0, 0, 0)"]);
});

loaderTest("it loads into another window", async ({ page, site }) => {
  const result = await page.evaluate(async (origin) => {
    const win = document.body.appendChild(document.createElement("iframe")).contentWindow;
    const transaction = feedpad.js(`${origin}/a`, { win });
    await transaction;
    return [win.ran, self.ran, transaction.win === win, await feedpad.jsonp(`${origin}/b`, { doc: win.document })];
  }, site.origin);
  assertEquals(result, [["a"], undefined, true, { path: "/b" }]);
});

loaderTest(
  "after a time-out, a late reply throws nothing, a late script does not run, and nothing waits",
  async ({ page, site, errors }) => {
    const gate = Promise.withResolvers();
    site.gates["/late"] = site.gates["/late-data"] = gate.promise;
    const names = await page.evaluate(async () => {
      const failures = [feedpad.jsonp("/late-data", { timeout: 100 }), feedpad.js("/late", { timeout: 100 })].map((
        load,
      ) => load.catch(({ message }) => message));
      await feedpad.js("/next");
      return Promise.all(failures);
    });
    gate.resolve();
    await page.waitForFunction(() => !Object.keys(self).some((name) => /^feedpad\d/.test(name)));
    await page.evaluate(() => feedpad.js("/last?delay=100"));
    assertEquals([names, await page.evaluate(() => ran), errors], [
      ["Timeout: /late-data", "Timeout"],
      ["next", "last"],
      [],
    ]);
  },
);

loaderTest("a handler that throws is reported once, and stops nothing else", async ({ page, errors }) => {
  const results = await page.evaluate(async () => {
    const seen = [];
    const fail = (name) => () => {
      throw new Error(name);
    };
    await feedpad.js("/a", { onSuccess: fail("script"), onEnd: () => seen.push("end") });
    seen.push(await feedpad.jsonp("/b", fail("jsonp")));
    await feedpad.js("/c?delay=50");
    return seen;
  });
  assertEquals([results, errors], [["end", { path: "/b" }], ["script", "jsonp"]]);
});

loaderTest("callers who use handlers see no unhandled rejection", async ({ page, errors }) => {
  await page.evaluate(async () => {
    await new Promise((done) => feedpad.js("/a?fail=1", { onEnd: () => done() }));
    await new Promise((failure) => feedpad.jsonp("/b?code=", { on: { failure } }));
    await feedpad.js("/c?delay=50");
  });
  assertEquals(errors.filter((error) => !error.includes("404")), []);
});

loaderTest("two copies work under a nonce CSP with Trusted Types, the sandbox too", async ({ page, pad, errors }) => {
  const results = await page.evaluate(async (origin) => {
    const first = feedpad;
    first.defaults.options.nonce = "n0";
    await first.js([`${origin}/feedpad.js`, "/a"]);
    await first.css("/red.css");
    const payloads = await Promise.all([
      first.jsonp("/b"),
      feedpad.jsonp("/b", { nonce: "n0" }),
      first.jsonp("/b", { sandbox: true }),
    ]);
    return [first !== feedpad, ran, getComputedStyle(document.body).color, ...payloads.map(({ path }) => path)];
  }, pad.origin);
  assertEquals([results, errors], [[true, ["a"], "rgb(255, 0, 0)", "/b", "/b", "/b"], []]);
  assertEquals(
    await page.evaluate(() => feedpad.js("/no-nonce").catch(({ message }) => message)),
    "Failed to load /no-nonce",
  );
}, "script-src 'nonce-n0'; style-src 'nonce-n0'; require-trusted-types-for 'script'; trusted-types feedpad");

loaderTest("a sandboxed provider cannot reach the page, and passes back only JSON", async ({ page, pad }) => {
  const code = `let reached = 0;
    for (const reach of [() => parent.document.title = "x", () => document.cookie, () => localStorage.a]) try { reach(); reached++; } catch {}
    CALLBACK({ reached, origin, text: "é&amp;", run() {} })`;
  for (const sandbox of [true, `${pad.origin}/frame`]) {
    const results = await page.evaluate(async ([code, sandbox]) => {
      const urls = [
        `/a?x="&amp;code=${encodeURIComponent(code)}`.replace("&amp;", "&copy=1&"),
        "/b?fail=9",
        "/c?code=",
        "/d",
      ];
      const all = await Promise.all(
        urls.map((url) => feedpad.jsonp(url, { sandbox }).catch(({ message }) => message.split(":")[0])),
      );
      return [...all, document.querySelectorAll("iframe").length];
    }, [code, sandbox]);
    assertEquals(results, [
      { reached: 0, origin: "null", text: "é&amp;" },
      "No callback",
      "No callback",
      { path: "/d" },
      0,
    ]);
  }
  assert(
    await page.evaluate(() =>
      feedpad.jsonp("/a", { sandbox: "/absent?fail=1" }).catch(({ message }) => message.startsWith("Failed to load"))
    ),
  );
});

loaderTest("/frame runs nothing when it is opened on its own", async ({ page, site, pad }) => {
  await page.goto(`${pad.origin}/frame#f,${site.origin}/a`);
  assertEquals([await page.evaluate(() => origin), site.tries.size], ["null", 0]);
});

loaderTest("1,000 requests leave no node and no global", async ({ page }) => {
  const [before, settled, after] = await page.evaluate(async () => {
    const census = () => [document.querySelectorAll("*").length, Object.keys(self).length];
    const before = census();
    const urls = Array.from({ length: 1000 }, (_, i) => i % 10 ? `/data${i % 50}` : "/silent?code=");
    const results = await Promise.allSettled(urls.map((url) => feedpad.jsonp(url)));
    return [before, results.filter(({ value }, i) => value?.path === urls[i]).length, census()];
  });
  assertEquals([settled, after], [900, before]);
});

loaderTest("one call gives one payload in a page, in a worker and in Deno", async ({ page, pad }) => {
  const url = `${pad.origin}/sources/sample-geocode?location=Z%C3%BCrich`;
  const inBrowser = await page.evaluate(([url, origin]) => {
    const code = `import { jsonp } from "${origin}/feedpad.mjs"; postMessage(await jsonp("${url}"));`;
    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })), { type: "module" });
    return Promise.all([feedpad.jsonp(url), new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data))]);
  }, [url, pad.origin]);
  const inDeno = await jsonp(url);
  assertEquals([inBrowser, inDeno.ResultSet.Result[0].City], [[inDeno, inDeno], "Zürich"]);
});
