// What a visitor's search costs, once the list's indexes are made.
import { clientAt } from "../../tests/support/owner.ts";
import { startService } from "../../tests/support/process.ts";
import { serve } from "../../tests/support/serve.ts";
import { weeklyCalendar } from "./paging.ts";
import { compareTimes, timeOf } from "./rounds.ts";

const SEARCHES_A_ROUND = 20;
const WORDS = "potter baker smith joiner weaver cooper mason glazier thatcher farrier brewer dyer".split(" ");

export function directory(count: number) {
  const rows = Array.from({ length: count }, (_, i) => {
    const [trade, other] = [WORDS[i % 12], WORDS[i * 7 % 11]];
    return `Member ${i},Town ${i % 40},${trade},+44 1632 ${960000 + i},Works as a ${trade} and a ${other},£${
      i * 37 % 900
    }`;
  });
  return ["Name,Town,Category,Phone,Description,Fee", ...rows].join("\n");
}

/** As a visitor types: each search is new, and some also narrow by a filter or sort. */
const directorySearch = (i: number) =>
  `q=${WORDS[i % 12].slice(0, 2 + i % 5)}+${i}&filters=Town,Category` +
  ["", `&where=Town=Town+${i % 40}`, "&sort_by=-Fee", ""][i % 4];
const calendarSearch = (i: number) => `q=${"session".slice(0, 1 + i % 7)}+${Math.floor(i / 7)}&filters=place`;

export async function benchSearch(rounds: number) {
  const documents = {
    "/10000.csv": directory(10_000),
    "/1000.csv": directory(1000),
    "/gym.ics": weeklyCalendar("gym"),
  };
  await using upstream = serve(({ url }) => new Response(documents[new URL(url).pathname]));
  await using feedpad = await startService({ FEEDPAD_TTL: "3600" });
  const pad = clientAt(feedpad.origin);
  const ask = async (path: string, query: string) => {
    const answer = await pad.ask(`/feed?url=${upstream.origin}${path}&${query}`);
    if (answer.code) throw new Error(answer.text);
    return answer;
  };
  const cacheBytes = async () => (await pad.ask("/health")).body.cacheBytes;
  const meanTime = (work: () => unknown) => async () =>
    await timeOf(() => Array.fromAsync({ length: SEARCHES_A_ROUND }, work)) / SEARCHES_A_ROUND;
  const searching = (path: string, queryOf: (i: number) => string) => {
    let count = 0;
    return meanTime(() => ask(path, `${queryOf(count++)}&limit=24`));
  };

  const costs = [];
  for (const path of ["/1000.csv", "/10000.csv"]) {
    await ask(path, "limit=0");
    const before = await cacheBytes();
    const ms = await timeOf(() => ask(path, "q=a&filters=Town,Category&sort_by=Fee&limit=0"));
    costs.push({ ms, bytes: await cacheBytes() - before });
  }
  const [small, large] = [searching("/1000.csv", directorySearch), searching("/10000.csv", directorySearch)];
  const [rows, events] = [(await ask("/10000.csv", "")).text, (await ask("/gym.ics", "")).text];
  await compareTimes("A new search of 10,000 rows, over a socket", rounds, {
    "the search": large,
    "JSON.parse of all the items": meanTime(() => JSON.parse(rows)),
    "a search of 1,000 rows": small,
  });
  await compareTimes("A new search of 5,000 occurrences, over a socket", rounds, {
    "the search": searching("/gym.ics", calendarSearch),
    "JSON.parse of all the items": meanTime(() => JSON.parse(events)),
  });
  const [one, ten] = costs;
  console.log(
    `\nThe four indexes of 10,000 rows take ${ten.ms.toFixed(0)} ms to make and ${(ten.bytes / 1e6).toFixed(1)} MB: ` +
      `${(ten.ms / one.ms).toFixed(1)}x the time and ${(ten.bytes / one.bytes).toFixed(1)}x the memory of 1,000 rows.`,
  );
}
