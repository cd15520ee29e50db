import { assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import { rss, titlesOf, upstreamOf } from "./app.ts";
import { until } from "./until.ts";

/** Holds that a running service goes on answering hits while it reads a huge feed. */
export async function assertReadsOnThread(service) {
  // Many tiny items make the reading long, and the sending short.
  const body = gzipSync(rss("B").replace("<item>", "<item><title>B</title></item>".repeat(150_000) + "<item>"));
  await using huge = upstreamOf(body);
  await using small = upstreamOf(rss("A"));
  const json = async (path: string) => (await fetch(service.origin + path)).json();
  await json(small.path);
  let isRead = false;
  const reading = json(`${huge.path}&limit=1`).finally(() => isRead = true);
  // A call is logged once its body has come, and stays in flight until that has been read. If the thread that answers
  // did the reading, no request would be answered in between.
  await until(() => service.output().includes(huge.url));
  let hitsMeanwhile = 0;
  while (!isRead && hitsMeanwhile <= 2) {
    await json(small.path);
    hitsMeanwhile += (await json("/health")).upstreamInFlight;
  }
  assertEquals([titlesOf(await reading), hitsMeanwhile > 2], [["B"], true], `${hitsMeanwhile} hits meanwhile`);
}
