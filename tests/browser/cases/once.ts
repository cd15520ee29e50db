import { assertEquals } from "@std/assert";
import { onLoaderPage } from "./support.ts";

/** Runs in the page: plays each story, and gives the scripts that ran in it. */
async function playStories(loaderUrl: string) {
  const once = (urls, options = {}) => feedpad.js(urls, { once: true, ...options }).catch(() => {});
  const stories = {
    async "spellings of one URL"() {
      await once(["a", "/a", "./b/../a", `${origin}/a`, `//${location.host}/a#part`]);
      await once(`${origin.toUpperCase()}/a`, { async: true });
    },
    async "one spelling of two URLs"() {
      await once("b");
      history.pushState(null, "", "/folder/");
      await once("b");
      history.pushState(null, "", "/");
    },
    async "a fallback, asked for afterwards"() {
      await once("/c?fail=9", { fallback: "/spare-c" });
      await once(["/spare-c", "/c?fail=9"]);
    },
    async "a fallback, asked for meanwhile"() {
      await Promise.all([once("/d?fail=9", { fallback: "/spare-d" }), once("/spare-d", { async: true })]);
    },
    async "a fallback that has run"() {
      await once("/spare-e");
      await once("/e?fail=1", { fallback: "/spare-e" });
      await once("/e?fail=1");
    },
    async "a fallback that was not needed"() {
      await once(["/spare-f", { url: "/f", fallback: ["/spare-f", "/other-f"] }, "/other-f"]);
    },
    async "an aborted request whose fallback has run"() {
      await once("/spare-g");
      await once("/g", { fallback: "/spare-g", signal: AbortSignal.abort() });
      await once("/g");
    },
    async "an aborted repeat"() {
      await once("/h");
      feedpad.js("/h").abort();
      await once("/h");
    },
    async "a repeat that is aborted while the first loads"() {
      const first = once("/i?delay=50", { async: true });
      feedpad.js("/i?delay=50", { async: true }).abort();
      await Promise.all([first, once("/i?delay=50", { async: true })]);
    },
    async "a failed repeat"() {
      await once("/j");
      await feedpad.js("/j", { integrity: `sha256-${"A".repeat(43)}=` }).catch(() => {});
      await once("/j");
    },
    async "an aborted first, with two waiting"() {
      const first = feedpad.js("/k");
      const waiting = [once("/k", { async: true }), once("/k", { async: true })];
      first.abort();
      await Promise.all(waiting);
    },
    async "a script that aborts its own transaction"() {
      const url = `/l?code=${encodeURIComponent('ran.push("l"); own.abort()')}`;
      self.own = feedpad.js(url);
      await once(url);
    },
    async "a URL that was a stylesheet"() {
      await feedpad.css("/m.css", { once: true });
      const nodes = await once("/m.css");
      self.ran.push(...nodes.map((node) => node.localName));
    },
    async "a script that was skipped"() {
      await once([{ url: "/n", attributes: { nomodule: "" } }, "/n"], { timeout: 30_000 });
    },
    async "a second copy of the loader"() {
      await once(["/o", loaderUrl]);
      await once("/o");
    },
  };
  const runs = {};
  for (const [name, play] of Object.entries(stories)) {
    runs[name] = self.ran = [];
    await play();
  }
  return runs;
}

/** The option `once`. */
export function onceCases(test) {
  onLoaderPage(test)("once runs each script exactly once", async ({ page, pad }) => {
    assertEquals(await page.evaluate(playStories, `${pad.origin}/feedpad.js`), {
      "spellings of one URL": ["a"],
      "one spelling of two URLs": ["b", "folder/b"],
      "a fallback, asked for afterwards": ["spare-c"],
      "a fallback, asked for meanwhile": ["spare-d"],
      "a fallback that has run": ["spare-e"],
      "a fallback that was not needed": ["spare-f", "f", "other-f"],
      "an aborted request whose fallback has run": ["spare-g", "g"],
      "an aborted repeat": ["h"],
      "a repeat that is aborted while the first loads": ["i"],
      "a failed repeat": ["j"],
      "an aborted first, with two waiting": ["k"],
      "a script that aborts its own transaction": ["l"],
      "a URL that was a stylesheet": ["script"],
      "a script that was skipped": ["n"],
      "a second copy of the loader": ["o"],
    });
  });
}
