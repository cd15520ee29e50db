import { assert, assertEquals } from "@std/assert";
import { jsonp } from "../../../lib/mod.ts";
import { onLoaderPage } from "./support.ts";

/** JSONP: placeholders, the sandbox, and what a request leaves behind. */
export function jsonpCases(test) {
  const loaderTest = onLoaderPage(test);

  loaderTest("a placeholder, however it is spelt, names no global, and a name does", async ({ page }) => {
    const placeholders = [
      "{callback}",
      "{{callback}}",
      "${callback}",
      "{ callback }",
      "{cb}",
      "[callback]",
      "<callback>",
      ":callback",
      "%callback%",
      "%7Bcallback%7D",
      "?",
      "??",
      "%3F",
      "",
      "callback.{callback}",
      "cb-callback",
    ];
    const names = ["callback", "cb.callback", "cb[0]", "cb['callback']"];
    const called = await page.evaluate(async (values) => {
      const called = [];
      for (const value of values) {
        const spy = () => called.push(value);
        self.callback = self.cb = self.$ = Object.assign(spy, { callback: spy, 0: spy });
        // Where a placeholder is only a part of the value, the answer is no script. A stand-in takes its place.
        const format = (_url, name) => `/a?callback=${name}`;
        const isWhole = !/.\{callback\}/.test(value);
        await feedpad.jsonp(`/a?callback=${value}`, isWhole ? {} : { format });
        await feedpad.jsonp(`/a?jsonp=${value}&b=1`, { param: "jsonp", format });
      }
      return called;
    }, [...placeholders, ...names]);
    assertEquals(called, names.flatMap((name) => [name, name]));
  });

  loaderTest("a sandboxed provider cannot reach the page, and passes back only JSON", async ({ page, pad }) => {
    const code = `let reached = 0;
    for (const reach of [() => parent.document.title = "x", () => document.cookie, () => localStorage.a]) try { if (reach()) reached++; } catch {}
    CALLBACK({ reached, origin, text: "é&amp;", run() {} })`;
    // WebKit gives a sandbox an empty cookie where others throw, so the page has something to be read.
    await page.evaluate(() => void (document.cookie = localStorage.a = "a=1"));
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
      return Promise.all([
        feedpad.jsonp(url),
        new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data)),
      ]);
    }, [url, pad.origin]);
    const inDeno = await jsonp(url);
    assertEquals([inBrowser, inDeno.ResultSet.Result[0].City], [[inDeno, inDeno], "Zürich"]);
  });
}
