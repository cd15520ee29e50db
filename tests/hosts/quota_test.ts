// What visits take from the quotas of Cloudflare's free plan, on Cloudflare's runtime.
import { assert, assertEquals } from "@std/assert";
import { scratchFolder, titlesOf } from "../support/app.ts";
import { TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { startMeteredWorker } from "../support/metered-worker.ts";
import { blogs, saveFifty, SAVING, visit, widgetsOn } from "../support/visits.ts";

/** One call to each of the eight shards. On a busy machine a session may lie idle, close, and be opened again. */
const MAX_CALLS = 15;
const SETTINGS = { FEEDPAD_RATE: "600", FEEDPAD_TIMEOUT: "60" };
const options = { ignore: !TESTS_ALL_HOSTS };
const costOf = ({ requests, calls, rows }) => ({ requests, calls, rows });

Deno.test("what a visit costs on Workers", options, async (t) => {
  using folder = scratchFolder();
  await using site = blogs();
  await using worker = await startMeteredWorker(SETTINGS, folder.path);
  const coldVisit = async (path: string) => (await worker.forget(), visit(worker, path));

  for (const [kind, path] of Object.entries(widgetsOn(site))) {
    await t.step(`${kind}: one request, and one call while it is fresh, or none from memory`, async () => {
      const first = await coldVisit(path);
      assert(first.calls <= MAX_CALLS, `${first.calls} calls`);
      // A dead feed's pause is at first only seconds. It is at its longest after this.
      for (let i = 0; kind.includes("dead") && i < 6; i++) await worker.advance(301), await visit(worker, path);
      // On a busy machine, the visit that causes a call may be answered before that call has ended.
      await worker.advance(6);
      const { feed } = await visit(worker, path);
      assertEquals([feed.items.length, feed._errors?.length], [12, kind.includes("dead") ? 1 : undefined]);
      assertEquals(feed.items.every(({ image }) => image), kind.includes("pictures"));

      await worker.advance(20);
      const [cold, warm] = [await coldVisit(path), await visit(worker, path)];
      assertEquals([cold.feed, warm.feed], [feed, feed]);
      assertEquals([cold, warm].map(costOf), [{ requests: 1, calls: 1, rows: 0 }, { requests: 1, calls: 0, rows: 0 }]);
    });
  }

  await t.step("a stored answer ends when its feeds are due", async () => {
    const path = widgetsOn(site)["ten feeds"];
    await worker.advance(301);
    await visit(worker, path).then(() => visit(worker, path));
    site.edition++;
    await worker.advance(301);
    assert((await coldVisit(path)).calls <= MAX_CALLS);
    assert(titlesOf((await coldVisit(path)).feed).every((title) => title.endsWith("edition 2")));
  });
});

Deno.test("a saved widget of 50 feeds, some slow and some dead, costs two calls or none", options, async () => {
  using folder = scratchFolder();
  await using site = blogs();
  await using worker = await startMeteredWorker({ ...SAVING, ...SETTINGS }, folder.path);
  const path = await saveFifty(worker, site);
  const slowness = Promise.withResolvers<void>();
  site.slowness = slowness.promise;
  // Without a callback, the script would come with no entries after three seconds, which a busy machine may take.
  const early = await (await fetch(`${worker.origin}${path}?callback=f`)).text();
  slowness.resolve();
  assert(early.includes("edition 1") && early.includes("upstream_timeout"));
  assert((await worker.usage()).calls <= MAX_CALLS + 1);

  for (let i = 0; i < 6; i++) await worker.advance(301), await visit(worker, path);
  await worker.advance(6);
  const { feed } = await visit(worker, path);
  assertEquals([feed._total, feed._errors.length], [45 * 12, 5]);
  await worker.advance(20);
  const [cold, warm] = [await worker.forget().then(() => visit(worker, path)), await visit(worker, path)];
  assertEquals([cold.feed, warm.feed], [feed, feed]);
  assertEquals([cold, warm].map(costOf), [{ requests: 1, calls: 2, rows: 0 }, { requests: 1, calls: 0, rows: 0 }]);
});
