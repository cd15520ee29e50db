import { assertEquals } from "@std/assert";
import { gzipSync } from "node:zlib";
import { rss, titlesOf, upstreamOf } from "./app.ts";

/** Holds that a running service answers hits between getting a huge feed and answering with it. */
export async function assertReadsOnThread(service) {
  // Many tiny items make the reading long, and the sending short.
  const body = gzipSync(rss("B").replace("<item>", "<item><title>B</title></item>".repeat(150_000) + "<item>"));
  await using huge = upstreamOf(body);
  await using small = upstreamOf(rss("A"));
  const json = async (path: string) => (await fetch(service.origin + path)).json();
  await json(small.path);
  let isRead = false;
  const reading = json(`${huge.path}&limit=1`).finally(() => isRead = true);
  while (!isRead && !service.output().includes(`"bytes":${body.length}`)) await json(small.path);
  let hits = 0;
  for (; !isRead; hits++) await json(small.path);
  assertEquals([titlesOf(await reading), hits > 20], [["B"], true], `${hits} hits`);
}
