import { join } from "node:path";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { startService } from "../../tests/support/process.ts";
import { serve } from "../../tests/support/serve.ts";

const LOADS = [
  { name: "5,000 feeds of 50 KB, 8 at a time", items: 20, feeds: 5000, atOnce: 8 },
  { name: "one feed of 16 MB", items: 7600, feeds: 1, atOnce: 1 },
  { name: "40 feeds of 16 MB at once", items: 7600, feeds: 40, atOnce: 40 },
];

async function peakMegabytes({ items, feeds, atOnce }, store: string, hasV8Flags: boolean) {
  const body = generatedRss(items);
  await using upstream = serve(({ url }) => new Response(body.replace("Generated", url)));
  await using pad = await startService({ FEEDPAD_KV: store, FEEDPAD_TIMEOUT: "300" }, { hasV8Flags });
  let asked = 0;
  await Promise.all(Array.from({ length: atOnce }, async () => {
    while (asked < feeds) {
      const response = await fetch(`${pad.origin}/feed?limit=5&url=${upstream.origin}/${asked++}`);
      const text = await response.text();
      if (!response.ok) throw new Error(text);
    }
  }));
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${pad.pid}/status`))[1]) * 1024 / 1e6);
}

/** The service's peak resident memory under distinct feeds, as the start task runs it and as Deno Deploy does. */
export async function benchMemory(scratch: string) {
  console.log("\nPeak memory, with the start task's V8 flags and without");
  for (const load of LOADS) {
    const peaks = [];
    for (const hasV8Flags of [true, false]) {
      peaks.push(await peakMegabytes(load, join(scratch, `${load.feeds}-${hasV8Flags}.kv`), hasV8Flags));
    }
    console.log(`  ${load.name.padEnd(38)}${peaks.map((peak) => `${peak} MB`.padStart(10)).join("")}`);
  }
}
