// What a visit takes from the daily quotas of Cloudflare's free plan.
import { join } from "node:path";
import { startMeteredWorker } from "../../tests/support/metered-worker.ts";
import { blogs, saveFifty, SAVING, visit, widgetsOn } from "../../tests/support/visits.ts";

/** Longer than a stale copy waits, so that the visit that causes a refresh does not see its result. */
const UPSTREAM_MS = 300;
const TTL_SECONDS = 300;
const REFRESHES_A_DAY = 86_400 / TTL_SECONDS;
/** The duration is 13,000 GB-s, and an object counts as 128 MB. */
const QUOTAS = { requests: 100_000, calls: 100_000, rows: 100_000, awakeMs: 13_000 / 0.128 * 1000 };
const MEASURES = Object.keys(QUOTAS);

const printRow = (name: string, cells: unknown[]) =>
  console.log(`  ${name.padEnd(38)}${cells.map((cell) => String(cell).padStart(10)).join("")}`);

/** Counts requests, calls to objects, written rows and the objects' time awake, for each kind of widget. */
export async function benchQuota(scratch: string) {
  await benchWidgets(join(scratch, "quota-open"), {}, (_worker, site) => widgetsOn(site));
  await benchWidgets(join(scratch, "quota-closed"), SAVING, async (worker, site) => ({
    "fifty feeds, saved, five of them dead": await saveFifty(worker, site),
  }));
}

async function benchWidgets(folder: string, settings, widgetsOf) {
  Deno.mkdirSync(folder);
  await using site = blogs(UPSTREAM_MS);
  await using worker = await startMeteredWorker({ ...settings, FEEDPAD_RATE: "60", FEEDPAD_TTL: TTL_SECONDS }, folder);
  let visitors = 0;
  const warmVisit = (path: string) => visit(worker, path, { "cf-connecting-ip": `192.0.2.${++visitors % 250}` });
  const coldVisit = async (path: string) => (await worker.forget(), warmVisit(path));
  /** The visit that finds the feeds due, and the next one, which picks up the result. */
  const refresh = async (path: string) => {
    await worker.advance(TTL_SECONDS);
    const [first, second] = [await coldVisit(path), await coldVisit(path)];
    return Object.fromEntries(MEASURES.map((name) => [name, first[name] + second[name]]));
  };

  // The objects make their tables once in their lives, which is no part of a visit.
  for (let i = 0; i < 4; i++) {
    await warmVisit(`/feed?${[..."abcdefghij"].map((n) => `url=${site.origin}/${i}${n}`).join("&")}`);
  }
  for (const [kind, path] of Object.entries(await widgetsOf(worker, site))) {
    console.log(`\nA widget of ${kind}`);
    printRow("", [...MEASURES.slice(0, 3), "ms awake"]);
    const report = (name: string, usage) => (printRow(name, MEASURES.map((measure) => usage[measure])), usage);
    report("the first visit", await coldVisit(path));
    // By now a dead feed has failed so often that it is tried only once in a lifetime.
    for (let i = 0; i < (kind.includes("dead") ? 6 : 1); i++) await worker.advance(TTL_SECONDS), await warmVisit(path);
    const unchanged = report("a refresh (two visits), unchanged", await refresh(path));
    site.edition++;
    const changed = report("a refresh (two visits), all changed", await refresh(path));
    await worker.advance(60);
    report("fresh, nothing in memory", await coldVisit(path));
    report("fresh, in the Worker's memory", await warmVisit(path));
    const carried = (usage) =>
      Math.floor(Math.min(...MEASURES.map((name) => QUOTAS[name] / (usage[name] * REFRESHES_A_DAY))));
    console.log(`  The free plan refreshes ${carried(changed)} to ${carried(unchanged)} of these all day.`);
  }
}
