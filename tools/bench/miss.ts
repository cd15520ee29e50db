import { join } from "node:path";
import { parseFeed } from "../../lib/feed/mod.ts";
import { feedPath, upstreamOf } from "../../tests/support/app.ts";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { startService } from "../../tests/support/process.ts";
import { compare } from "./rounds.ts";

async function perSecond(work: () => unknown) {
  const start = performance.now();
  for (let i = 0; i < 200; i++) await work();
  return 200_000 / (performance.now() - start);
}

/** Misses on a 40 KB feed, one after another over real sockets, beside parsing it and beside only fetching it. */
export async function benchMiss(scratch: string, rounds: number) {
  const bytes = new TextEncoder().encode(generatedRss(19));
  await using upstream = upstreamOf(bytes);
  await using stored = await startService({ FEEDPAD_KV: join(scratch, "miss.kv") });
  await using unstored = await startService();
  let feeds = 0;
  const download = async (url: string) => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(await response.text());
    await response.bytes();
  };
  const miss = ({ origin }) => () => perSecond(() => download(origin + feedPath(`${upstream.url}?${feeds++}`)));
  await compare(`Misses on a feed of ${bytes.length} B`, "a second", rounds, {
    "a miss": miss(stored),
    "a miss with the store off": miss(unstored),
    "parseFeed alone": () => perSecond(() => parseFeed(bytes, { url: upstream.url })),
  });
}
