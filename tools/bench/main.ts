// `deno task bench [PART…] [--feeds FOLDER] [--calendars FOLDER] [--rounds N]`
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchCalendar, benchCalendarHit } from "./calendar.ts";
import { benchHit } from "./hit.ts";
import { benchHosts } from "./hosts.ts";
import { benchMemory } from "./memory.ts";
import { benchMiss } from "./miss.ts";
import { benchOffsetRows } from "./offset-rows.ts";
import { benchOwnersAddress } from "./owners-address.ts";
import { benchPaging } from "./paging.ts";
import { benchParse } from "./parse.ts";
import { benchPlainWidgets } from "./plain-widgets.ts";
import { benchQuota } from "./quota.ts";
import { benchRecords } from "./records.ts";
import { benchSaved } from "./saved.ts";
import { benchScale } from "./scale.ts";
import { benchSearch } from "./search.ts";
import { benchSize } from "./size.ts";
import { benchStall } from "./stall.ts";
import { benchStart } from "./start.ts";

const options = {
  feeds: { type: "string" },
  calendars: { type: "string" },
  rounds: { type: "string", default: "9" },
} as const;
const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
const rounds = Number(values.rounds);
const scratch = Deno.makeTempDirSync({ prefix: "feedpad-bench-" });
const parts = {
  hit: () => benchHit(scratch, rounds),
  hosts: () => benchHosts(scratch, rounds),
  quota: () => benchQuota(scratch),
  miss: () => benchMiss(scratch, rounds),
  saved: () => benchSaved(scratch, rounds),
  async callers() {
    await benchPaging(scratch, rounds);
    await benchOwnersAddress(rounds);
    await benchOffsetRows(scratch);
  },
  async search() {
    await benchSearch(rounds);
    await benchPlainWidgets(scratch, rounds);
  },
  stall: () => benchStall(scratch),
  parse: () => benchParse(values.feeds, rounds),
  records: () => benchRecords(rounds),
  calendar: () => benchCalendar(values.calendars, rounds),
  "calendar-hit": () => benchCalendarHit(scratch, rounds),
  start: () => benchStart(scratch, rounds),
  scale: benchScale,
  size: () => benchSize(values.feeds),
  memory: () => benchMemory(scratch),
};

try {
  const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
  if (unknown || !(rounds >= 1)) {
    throw new Error(
      `Usage: deno task bench [${Object.keys(parts).join("] [")}] [--feeds FOLDER] [--calendars FOLDER] [--rounds N]`,
    );
  }
  console.log(`Deno ${Deno.version.deno}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const name of positionals.length ? positionals : Object.keys(parts)) await parts[name]();
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
