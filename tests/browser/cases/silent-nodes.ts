import { assertEquals, assertStringIncludes } from "@std/assert";
import { onLoaderPage, until } from "./support.ts";

/** Runs in the page. `outcome` tells how a transaction ended; the time-out makes a failed test of a stalled queue. */
function prepare() {
  feedpad.defaults.options.timeout = 30_000;
  self.outcome = (transaction) => transaction.then(() => "loaded", ({ message }) => message);
  self.add = (tag, parent = document.body) => parent.appendChild(document.createElement(tag));
}

const stranded = (url: string) => `Failed to load ${url}: not in an active document`;

/** Nodes on which a browser fires no event. Each ends its transaction, and later scripts run. */
export function silentNodeCases(test) {
  const loaderTest = onLoaderPage(test);

  loaderTest("a script whose attributes keep it from running holds nothing up", async ({ page, site }) => {
    const skipped = [{ nomodule: "" }, { noModule: "true" }, { nomodule: "", type: "text/javascript" }];
    const refused = [
      ...["text/plain", "application/json", "text/javascript; charset=utf-8", " ", "javascript"].map((type) => ({
        type,
      })),
      { type: "importmap" },
      { language: "vbscript" },
      { for: "button", event: "onclick" },
    ];
    const running = [
      ...["", " Text/JavaScript ", "application/x-ecmascript", "text/javascript1.5", "MODULE"].map((type) => ({
        type,
      })),
      { type: "module", nomodule: "" },
      { language: "JavaScript1.2" },
      { language: "vbscript", type: "text/javascript" },
      { for: "window", event: "onload()" },
    ];
    const requests = Object.entries({ skipped, refused, running })
      .flatMap(([kind, list]) => list.map((attributes, i) => ({ url: `/${kind}${i}`, attributes })));
    await page.evaluate(prepare);
    const [outcomes, ran] = await page.evaluate(async (requests) => {
      const outcomes = await Promise.all(requests.map((request) => outcome(feedpad.js(request, { retries: 1 }))));
      return [outcomes, self.ran];
    }, requests);
    assertEquals(
      outcomes,
      requests.map(({ url }) => url.includes("refused") ? `Failed to load ${url}: not a script type` : "loaded"),
    );
    assertEquals(ran, running.map((_, i) => `running${i}`));
    assertEquals([...site.tries.keys()].filter((path) => !path.startsWith("/running")), []);
  });

  loaderTest("a script whose insertBefore is removed or detached holds nothing up", async ({ page }) => {
    await page.evaluate(prepare);
    const results = await page.evaluate(async () => {
      const detached = () => add("i", document.createElement("div"));
      const [removed, parentRemoved, attachedLater] = [add("i"), add("i", add("div")), detached()];
      const replaced = Object.assign(add("i"), { id: "replaced" });
      const transactions = [
        feedpad.js("/attached-later", { insertBefore: attachedLater }),
        feedpad.js("/removed", { insertBefore: removed }),
        feedpad.js("/parent-removed", { insertBefore: parentRemoved }),
        feedpad.js("/detached", { insertBefore: detached(), retries: 1 }),
        feedpad.js("/template", { insertBefore: add("i", add("template").content) }),
        feedpad.js("/replaced", { insertBefore: "replaced" }),
        feedpad.js("/shadow?delay=300", { insertBefore: add("i", add("div").attachShadow({ mode: "open" })) }),
        feedpad.js("/last"),
      ];
      document.body.append(attachedLater.parentNode);
      removed.remove();
      parentRemoved.parentNode.remove();
      replaced.replaceWith(replaced.cloneNode());
      return [await Promise.all(transactions.map(outcome)), self.ran];
    });
    assertEquals(results, [[
      "loaded",
      "insertBefore not found: [object HTMLElement]",
      ...["/parent-removed", "/detached", "/template"].map(stranded),
      ...Array(3).fill("loaded"),
    ], ["attached-later", "replaced", "shadow", "last"]]);
  });

  loaderTest("an async script and a stylesheet wait for their detached tree to be attached", async ({ page }) => {
    await page.evaluate(prepare);
    const outcomes = await page.evaluate(async () => {
      const insertBefore = add("i", document.createElement("div"));
      const waiting = feedpad.load(["/waiting", "/red.css"], { insertBefore, async: true });
      const ordered = await outcome(feedpad.js("/ordered", { insertBefore }));
      document.body.append(insertBefore.parentNode);
      return [ordered, await outcome(waiting), self.ran];
    });
    assertEquals(outcomes, [stranded("/ordered"), "loaded", ["waiting"]]);
  });

  loaderTest("a node that the page takes away while it loads holds nothing up", async ({ page }) => {
    await page.evaluate(prepare);
    const results = await page.evaluate(async () => {
      const remove = (node) => node.remove();
      const cases = [
        ["/removed?delay=300", remove],
        ["/retried?fail=1", remove],
        ["/moved?delay=50", (node) => document.implementation.createHTMLDocument().body.append(node)],
        ["/red.css?delay=50", remove],
      ];
      const outcomes = [];
      for (const [url, takeAway] of cases) {
        const transaction = feedpad.load(url, { retries: 1 });
        takeAway(transaction.nodes[0]);
        outcomes.push(await outcome(transaction));
      }
      await feedpad.js("/last");
      return [outcomes, self.ran];
    });
    assertEquals(results, [
      ["loaded", "loaded", stranded("/moved?delay=50"), stranded("/red.css?delay=50")],
      ["removed", "retried", "last"],
    ]);
  });

  loaderTest("a load ends when its document goes away, or runs no scripts", async ({ page, site }) => {
    const gate = Promise.withResolvers();
    site.gates["/held"] = gate.promise;
    await page.evaluate(prepare);
    await page.evaluate(async (origin) => {
      const frame = (attributes = {}) =>
        new Promise((resolve) => {
          const node = Object.assign(document.createElement("iframe"), { srcdoc: "<p>", ...attributes });
          node.onload = () => resolve(node);
          document.body.append(node);
        });
      const frames = await Promise.all([frame(), frame(), frame(), frame({ sandbox: "allow-same-origin" })]);
      const docs = [...frames.map((node) => node.contentDocument), document.implementation.createHTMLDocument()];
      self.outcomes = [];
      docs.forEach(async (doc, i) => outcomes[i] = await outcome(feedpad.js(`${origin}/held?${i}`, { doc })));
      frames[0].remove();
      self.leftBehind = docs[1];
      const navigated = new Promise((resolve) => frames[1].onload = resolve);
      frames[1].srcdoc = "<p>Another page";
      docs[2].open();
      docs[2].write("<p>Written anew");
      docs[2].close();
      self.next = outcome(feedpad.js(`${origin}/next`, { doc: docs[2] }));
      await navigated;
    }, site.origin);
    await until(() => page.evaluate(() => Object.keys(outcomes).length === 5));
    gate.resolve();
    const [removed, navigated, ...others] = await page.evaluate(async () => [...outcomes, await next]);
    assertEquals([removed, ...others], [...[0, 2, 3, 4].map((i) => stranded(`${site.origin}/held?${i}`)), "loaded"]);
    // Firefox and WebKit may fire an error on what a navigation cancels.
    assertStringIncludes(navigated, `Failed to load ${site.origin}/held?1`);
    const late = await page.evaluate((url) => outcome(feedpad.js(url, { doc: leftBehind })), `${site.origin}/late`);
    assertEquals(late, stranded(`${site.origin}/late`));
  });
}
