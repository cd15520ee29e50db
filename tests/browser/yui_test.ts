import { assertEquals, assertMatch } from "@std/assert";
import { browserTest } from "../support/browser.ts";
import { packageFile, servePad, serveSite } from "./site.ts";

/** Runs in the page: makes the same calls through `get` and `jsonp`, and lists the handlers that each one fires. */
async function trace(library: string) {
  const Y = await new Promise((resolve) => YUI({ bootstrap: false }).use("get", "jsonp", "jsonp-url", resolve));
  const [get, jsonp] = library === "yui" ? [Y.Get, Y.jsonp] : [feedpad, feedpad.jsonp];
  const context = { name: "context" };
  const traces = {};
  const record = async (name, start) => {
    const calls = traces[name] = [];
    await new Promise((done) =>
      start((label) =>
        function (first, ...rest) {
          const details = label === "callback"
            ? first?.map(({ error }) => error)
            : label.startsWith("on")
            ? [first.url, first.data]
            : [first?.path, ...rest];
          calls.push(`${label} ${this === context} ${details}`);
          if (!/^(callback|on[^E])/.test(label)) setTimeout(done, 250);
        }
      )
    );
  };
  const transaction = (name, method, urls, options = {}, then = (_started) => {}) =>
    record(name, (handler) => {
      const handlers = Object.fromEntries(
        ["onProgress", "onSuccess", "onFailure", "onTimeout", "onEnd"].map((label) => [label, handler(label)]),
      );
      then(get[method](urls, { context, data: 7, ...handlers, ...options }, handler("callback")));
    });
  const request = (name, url, labels, options = {}) =>
    record(
      name,
      (handler) =>
        jsonp(url, {
          context,
          args: [1, 2],
          on: Object.fromEntries(labels.map((label) => [label, handler(label)])),
          ...options,
        }),
    );

  await transaction("scripts", "js", ["/a?delay=50", { url: "/b" }]);
  await transaction("one fails", "script", ["/a", "/bad?fail=99", "/b"]);
  await transaction("async", "js", ["/a?delay=400", "/b"], { async: true });
  await transaction("stylesheet", "css", "/red.css");
  await transaction("mixed", "load", ["/red.css", "/a.js?delay=400"]);
  await transaction("time-out", "js", "/slow?delay=1500", { timeout: 50, async: true });
  await transaction("abort", "css", "/blue.css?delay=1500", {}, (started) => started.abort());
  await request("jsonp", "/data?callback={callback}", ["success", "failure"]);
  await request("jsonp without a placeholder", "/data", ["success"]);
  await request("jsonp 404", "/bad?fail=99", ["success", "failure"]);
  await request("jsonp time-out", "/slow?delay=1500", ["success", "timeout"], { timeout: 50, async: true });
  await request("jsonp time-out to failure", "/slow?delay=1500", ["success", "failure"], { timeout: 50, async: true });
  await request("jsonp time-out with both", "/slow?delay=1500", ["success", "failure", "timeout"], {
    timeout: 50,
    async: true,
  });
  return traces;
}

browserTest("YUI and feedpad fire the same handlers in the same order", async (page) => {
  const modules = await Promise.all(
    ["yui", "oop", "jsonp", "jsonp-url"].map((name) => packageFile("yui", `${name}/${name}-min.js`)),
  );
  await using pad = servePad();
  await using site = serveSite(`<script src="/yui.js"></script><script src="${pad.origin}/feedpad.js"></script>`, {
    "/yui.js": modules.join(";\n"),
  });
  const traces = [];
  for (const library of ["yui", "feedpad"]) {
    await page.goto(site.origin);
    traces.push(await page.evaluate(trace, library));
  }
  const [yui, ours] = traces;
  assertEquals(yui.scripts, [
    "onProgress true /a?delay=50,7",
    "onProgress true /b,7",
    "callback true undefined",
    "onSuccess true ,7",
    "onEnd true ,7",
  ]);
  // The differences by design: YUI reports progress after the end, and follows a time-out handler with the failure one.
  for (const name of ["time-out", "abort"]) assertMatch(yui[name].pop(), /^onProgress/);
  assertEquals(yui["jsonp time-out with both"].pop(), "failure true ,1,2");
  assertEquals(ours, yui);
});
