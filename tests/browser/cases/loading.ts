import { assertEquals } from "@std/assert";
import { onLoaderPage, until } from "./support.ts";

/** Scripts and stylesheets: order, retries, handlers and a strict CSP. */
export function loadingCases(test) {
  const loaderTest = onLoaderPage(test);

  loaderTest("scripts download in parallel, each once, and run in call order", async ({ page, site }) => {
    const gate = Promise.withResolvers();
    site.gates["/a"] = gate.promise;
    await page.evaluate(() => {
      self.done = Promise.all([feedpad.js(["/a", "/b"]), feedpad.js({ url: "/c", attributes: { type: "module" } })]);
    });
    await until(() => site.tries.size === 3);
    await page.evaluate(async () => {
      await Promise.all([feedpad.js("/free", { async: true }), feedpad.jsonp("/data"), feedpad.css("/red.css")]);
    });
    gate.resolve();
    assertEquals(await page.evaluate(() => done.then(() => ran)), ["free", "a", "b", "c"]);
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
      // Firefox does not take a failed preload for the first try.
      page.browserName === "Firefox" ? 2 : 1,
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
      return [
        win.ran,
        "ran" in self,
        transaction.win === win,
        await feedpad.jsonp(`${origin}/b`, { doc: win.document }),
      ];
    }, site.origin);
    assertEquals(result, [["a"], false, true, { path: "/b" }]);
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
      await until(() => page.evaluate(() => !Object.keys(self).some((name) => /^feedpad\d/.test(name))));
      await page.evaluate(() => feedpad.js("/last?delay=100"));
      assertEquals([names, await page.evaluate(() => ran), await errors()], [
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
    // WebKit tells a page's listeners nothing of what another origin's script throws, whatever CORS allows.
    const reported = page.browserName === "WebKit" ? ["Script error.", "Script error."] : ["script", "jsonp"];
    assertEquals([results, await errors()], [["end", { path: "/b" }], reported]);
  });

  loaderTest("callers who use handlers see no unhandled rejection", async ({ page, errors }) => {
    await page.evaluate(async () => {
      await new Promise((done) => feedpad.js("/a?fail=1", { onEnd: () => done() }));
      await new Promise((failure) => feedpad.jsonp("/b?code=", { on: { failure } }));
      await feedpad.js("/c?delay=50");
    });
    assertEquals((await errors()).filter((error) => !error.includes("404")), []);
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
    assertEquals([results, await errors()], [[true, ["a"], "rgb(255, 0, 0)", "/b", "/b", "/b"], []]);
    assertEquals(
      await page.evaluate(() => feedpad.js("/no-nonce").catch(({ message }) => message)),
      "Failed to load /no-nonce",
    );
  }, "script-src 'nonce-n0'; style-src 'nonce-n0'; require-trusted-types-for 'script'; trusted-types feedpad");
}
