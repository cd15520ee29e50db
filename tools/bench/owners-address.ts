import process from "node:process";
import { DECODE } from "../../lib/sources/decoding/decode.ts";
import { MAX_BODY_BYTES } from "../../lib/util/limits.ts";
import { generatedCalendar } from "../../tests/support/calendars.ts";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { compare } from "./rounds.ts";

const ROUND_MS = 300;
const TOKEN = "f3a9c07be21d48a6b5e0";

/** Copies made per second of processor time, which other programs on the machine do not lengthen. */
function copiesPerSecond(url: string, bytes: Uint8Array, hidden?: string): number {
  const start = process.cpuUsage();
  for (let copies = 1;; copies++) {
    DECODE.run({ document: { url, firstUrl: url, bytes }, hidden }, MAX_BODY_BYTES);
    const { user, system } = process.cpuUsage(start);
    if (user + system >= ROUND_MS * 1000) return copies / (user + system) * 1e6;
  }
}

/** The CPU that it takes to make a copy for the owner, whose address must be hidden in it, beside a stranger's. */
export async function benchOwnersAddress(rounds: number) {
  const rss = generatedRss(100);
  const cases = [
    ["a feed of 100 posts at a plain address", "https://blog.example/feed.xml", rss],
    [
      "the same at an address with tokens",
      `https://blog.example/private/${TOKEN}/feed.xml?key=k${TOKEN.slice(4)}`,
      rss,
    ],
    [
      "the same, with its token in each post's link",
      `https://blog.example/feed.xml?key=${TOKEN}`,
      rss.replaceAll("</link>", `?key=${TOKEN}</link>`),
    ],
    [
      "a calendar of 500 events at a secret address",
      `https://calendar.example/ical/ann/private-${TOKEN}/basic.ics`,
      generatedCalendar(500, Date.now()),
    ],
  ];
  for (const [name, url, text] of cases) {
    const bytes = new TextEncoder().encode(text);
    await compare(`The CPU for an owner's address: ${name}`, "copies/s", rounds, {
      "a stranger's": () => copiesPerSecond(url, bytes),
      "the owner's": () => copiesPerSecond(url, bytes, url),
    });
  }
}
