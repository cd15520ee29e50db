// What a caller's pages cost, and what they cost other widgets.
import { join } from "node:path";
import { stamp, vcalendar, vevent } from "../../tests/support/calendars.ts";
import { run } from "../../tests/support/hosts.ts";
import { clientAt, KEY } from "../../tests/support/owner.ts";
import { startService } from "../../tests/support/process.ts";
import { serve } from "../../tests/support/serve.ts";
import { compareTimes, timeOf } from "./rounds.ts";

const PAGES_A_ROUND = 20;
const FLOOD = 300;

/** 100 weekly events, which fill the 5,000 occurrences that an answer may have. */
export function weeklyCalendar(name: string) {
  const events = Array.from({ length: 100 }, (_, i) =>
    vevent(
      `UID:${i}@${name} DTSTART:${stamp(Date.now() + (i + 1) * 5_400_000)} DURATION:PT1H RRULE:FREQ=WEEKLY`,
      `SUMMARY:Class ${i}\r\nLOCATION:Hall ${i % 7}\r\nDESCRIPTION:Session ${i} is open to all. Bring water and shoes.`,
    ));
  return vcalendar(`X-WR-CALNAME:${name}`, ...events);
}

export async function benchPaging(scratch: string, rounds: number) {
  await using upstream = serve(({ url }) => new Response(weeklyCalendar(new URL(url).pathname)));
  await using feedpad = await startService({
    FEEDPAD_RATE: "60",
    FEEDPAD_TTL: "3600",
    FEEDPAD_OWNER_KEY: KEY,
    FEEDPAD_DATA: join(scratch, "paging.sqlite"),
  });
  const pad = clientAt(feedpad.origin);
  const save = (name: string) => pad.save(name, { url: `${upstream.origin}/${name}`, more: "1" });
  await save("gym");
  const { text: allItems, body } = await pad.ask("/w/gym.json?limit=9999");
  let offset = 0;
  const newPage = async () => {
    const { body } = await pad.ask(`/w/gym.json?offset=${++offset}`);
    if (!body.items?.length) throw new Error(`No page: ${JSON.stringify(body)}`);
  };
  const meanTime = (work: () => unknown) => async () =>
    await timeOf(() => Array.fromAsync({ length: PAGES_A_ROUND }, work)) / PAGES_A_ROUND;
  await compareTimes(`A new page of a calendar of ${body._total} occurrences, over a socket`, rounds, {
    "a page of 12": meanTime(newPage),
    "JSON.parse of all its items": meanTime(() => JSON.parse(allItems)),
  });

  // Each side has a process of its own, so that the flood does not delay the clock that times the other read.
  const curl = (...args: string[]) => run(["curl", "--silent", "--fail", "--noproxy", "*", ...args]);
  let count = 0;
  const firstRead = (isFlooded: boolean) => async () => {
    const name = `other-${++count}`;
    await save(name);
    const first = 10_000 + count * FLOOD;
    const flood = isFlooded &&
      curl(
        "--parallel",
        "--parallel-immediate",
        "--parallel-max",
        `${FLOOD}`,
        `${feedpad.origin}/w/gym.json?offset=[${first}-${first + FLOOD - 1}]`,
      );
    const seconds = await curl("-o", "/dev/null", "-w", "%{time_total}", `${feedpad.origin}/w/${name}.json`);
    await flood;
    return 1000 * Number(seconds);
  };
  await compareTimes("Another calendar's first read", rounds, {
    [`during ${FLOOD} new pages at once`]: firstRead(true),
    "alone": firstRead(false),
  });
}
