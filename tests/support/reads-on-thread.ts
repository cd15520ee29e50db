import { assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import { rss, titlesOf, upstreamOf } from "./app.ts";

/** Holds that a running service goes on answering hits while it reads a huge feed. */
export async function assertReadsOnThread(service) {
  // Many tiny items make the reading long, and the sending short.
  const body = gzipSync(rss("B").replace("<item>", "<item><title>B</title></item>".repeat(150_000) + "<item>"));
  await using huge = upstreamOf(body);
  await using small = upstreamOf(rss("A"));
  const json = async (path: string) => (await fetch(service.origin + path)).json();
  await json(small.path);
  let isRead = false;
  const times = [performance.now()];
  const reading = json(`${huge.path}&limit=1`).finally(() => isRead = true);
  while (!isRead) await json(small.path).then(() => times.push(performance.now()));
  // Read on the thread that answers, the feed would leave one gap nearly as long as the whole, on any machine.
  const longestGap = times.slice(1).reduce((longest, time, i) => Math.max(longest, time - times[i]), 0);
  const share = longestGap / (times.at(-1) - times[0]);
  assertEquals([titlesOf(await reading), share < 0.5], [["B"], true], `no hit for ${share} of the time`);
}
