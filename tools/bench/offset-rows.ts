// What a stranger who pages through a saved widget takes from Cloudflare's quotas.
import { join } from "node:path";
import { startMeteredWorker } from "../../tests/support/metered-worker.ts";
import { clientAt, KEY } from "../../tests/support/owner.ts";
import { blogs, visit } from "../../tests/support/visits.ts";

const OFFSETS = 200;
const FEEDS = 10;

/** Prints and gives the `rows` that new offsets write on Workers, their `calls` to objects, and how many were `served`. */
export async function benchOffsetRows(scratch: string) {
  const folder = join(scratch, "offset-rows");
  Deno.mkdirSync(folder);
  await using site = blogs();
  await using worker = await startMeteredWorker({ FEEDPAD_OWNER_KEY: KEY, FEEDPAD_RATE: "60" }, folder);
  const pad = clientAt(worker.origin);
  const url = Array.from({ length: FEEDS }, (_, i) => `${site.origin}/paged/${i}`).join(" ");
  await pad.save("paged", { url, limit: "5", more: "" });
  // The first visit stores the feeds and the first page.
  await visit(worker, "/w/paged.js");
  let served = 0;
  for (let offset = 1; offset <= OFFSETS; offset++) {
    const { status } = await pad.ask(`/w/paged.json?offset=${offset}`, {
      headers: { "cf-connecting-ip": "192.0.2.1" },
    });
    if (status === 200) served++;
  }
  const { rows, calls } = await worker.usage();
  console.log(`\n${OFFSETS} new offsets on a saved widget of ${FEEDS} feeds, on Workers`);
  console.log(`  ${rows} rows written, ${calls} calls to objects, ${served} pages served`);
  return { rows, calls, served };
}
