import process from "node:process";
import { DECODE } from "../../lib/sources/decoding/decode.ts";
import { MAX_BODY_BYTES } from "../../lib/util/limits.ts";
import { generatedCalendar } from "../../tests/support/calendars.ts";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { compare } from "./rounds.ts";

const ROUND_MS = 300;

/** A refresh comes minutes after the last, when nothing that was compiled for its address is left. So each is new. */
const newToken = (): string => crypto.randomUUID().replaceAll("-", "");

/** Copies made per second of processor time, which other programs on the machine do not lengthen. */
function copiesPerSecond(address: string, text: string, isOwners: boolean): number {
  let [copies, microseconds] = [0, 0];
  for (; microseconds < ROUND_MS * 1000; copies++) {
    const token = newToken();
    const url = address.replaceAll("TOKEN", token).replace("KEY", newToken());
    const document = { url, firstUrl: url, bytes: new TextEncoder().encode(text.replaceAll("TOKEN", token)) };
    const start = process.cpuUsage();
    DECODE.run({ document, hidden: isOwners ? url : undefined }, MAX_BODY_BYTES);
    const { user, system } = process.cpuUsage(start);
    microseconds += user + system;
  }
  return copies / microseconds * 1e6;
}

/** The CPU that it takes to make a copy for the owner, whose address must be hidden in it, beside a stranger's. */
export async function benchOwnersAddress(rounds: number) {
  const [plain, secret] = ["https://blog.example/feed.xml", "https://blog.example/private/TOKEN/feed.xml?key=KEY"];
  const cases = [
    ["20 posts at a plain address", plain, generatedRss(20)],
    ["20 posts at an address with two tokens", secret, generatedRss(20)],
    ["100 posts at an address with two tokens", secret, generatedRss(100)],
    ["100 posts whose links have a token", secret, generatedRss(100).replaceAll("</link>", "?t=TOKEN</link>")],
    ["500 events at an address with two tokens", secret, generatedCalendar(500, Date.now())],
  ];
  for (const [name, address, text] of cases) {
    await compare(`The CPU for an owner's address: ${name}`, "copies/s", rounds, {
      "a stranger's": () => copiesPerSecond(address, text, false),
      "the owner's": () => copiesPerSecond(address, text, true),
    });
  }
}
