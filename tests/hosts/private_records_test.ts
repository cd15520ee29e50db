// What a table, a calendar or an API's answer keeps private, on each host.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { feedPath } from "../support/app.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { eachHost } from "../support/each-host.ts";
import { AS_OWNER, clientAt, KEY } from "../support/owner.ts";
import { serve } from "../support/serve.ts";

const STALLS = "Name,Phone,Sells\nZoe,secret 1,Tea\n";
const eventOf = (title: string, ...lines: string[]) =>
  vevent(`UID:${title} DTSTART:${stamp(Date.now() + 86_400_000)} SUMMARY:${title}`, ...lines);
const CALENDAR = vcalendar(eventOf("Open", "ATTENDEE:mailto:secret@club.example"), eventOf("secret", "CLASS:PRIVATE"));
/** It takes a count through eight centuries to learn that this rule still holds. */
const LAST_DAYS = "FREQ=YEARLY;BYDAY=MO,TU,WE,TH,FR,SA,SU;BYSETPOS=-1;COUNT=900";
const FILES = {
  "/export.csv": CALENDAR,
  "/typed": CALENDAR,
  "/costly.ics": vcalendar(
    ...Array.from({ length: 160 }, (_, i) => vevent(`UID:${i} SUMMARY:Costly DTSTART:12000105 RRULE:${LAST_DAYS}`)),
    eventOf("Open", "RRULE:FREQ=MONTHLY;COUNT=2"),
  ),
  "/classes.ics": vcalendar(
    eventOf("Open", "CLASS:PUBLIC"),
    eventOf("secret1", "CLASS:X-STAFF"),
    eventOf("secret2", "CLASS:PUBLIC", "CLASS:PRIVATE"),
    eventOf("secret3", "DESCRIPTION:Words", "Class: Private"),
    eventOf("secret4", "BEGIN:VALARM", "ACTION:DISPLAY", "CLASS:PRIVATE"),
    vevent("UID:secret5 DTSTART:soon RRULE:FREQ=DAILY CLASS:PRIVATE"),
    eventOf("secret5", `RECURRENCE-ID:${stamp(Date.now())}`),
  ),
  "/stalls.csv": `${STALLS}Lee, Ann,secret 2,Jam\nBob,secret 3,"Nails\nCy,secret 4,Pins 2"\nDi,secret 5,Figs`,
  "/renamed.csv": "Name,Secret debt\nAnn,40",
  "/moved.json": JSON.stringify({ staff: { "Secret Ann": 1 } }),
};

async function setUp({ start, use }) {
  const files = { ...FILES };
  const { origin } = use(serve(({ url }) => {
    const { pathname } = new URL(url);
    return new Response(files[pathname], { headers: pathname === "/typed" ? { "content-type": "text/csv" } : {} });
  }));
  const sources = {
    calendar: { url: `${origin}/export.csv`, format: "csv" },
    stalls: { url: `${origin}/stalls.csv`, format: "csv", map: { title: "{Name}", summary: "{Sells}" } },
    renamed: { url: `${origin}/renamed.csv`, format: "csv", map: { title: "{Secret heading}" } },
    moved: { url: `${origin}/moved.json`, format: "json", items: "secret.list", map: { title: "{name}" } },
  };
  const settings = { FEEDPAD_OWNER_KEY: KEY, FEEDPAD_ALLOW: "127.0.0.1", FEEDPAD_CONFIG: JSON.stringify({ sources }) };
  const pad = {
    origin,
    files,
    restart: async () => Object.assign(pad, clientAt((await start(settings)).origin)),
    statusOf: async (name: string) => (await pad.owner("status")).body.widgets[name][0],
  };
  return await pad.restart();
}

for (const { test } of eachHost(setUp)) {
  test("the status warns of a misfit only where the widget hides a column, and so leaves it out", async (pad) => {
    pad.files["/plain.csv"] = FILES["/stalls.csv"];
    const attributes = { url: `${pad.origin}/plain.csv`, layout: "table", show: "Name,Sells" };
    await pad.save("hiding", { ...attributes, publish: "shown" });
    await pad.save("open", attributes);
    assertEquals(await pad.titles("/w/hiding.json"), "Zoe,Di");
    assertMatch((await pad.statusOf("hiding")).warning, /^2 rows are left out, .* lines 3 and 4\./);
    assertEquals([await pad.titles("/w/open.json"), (await pad.statusOf("open")).warning], ["Zoe,Lee,Bob,Di", null]);
  });

  test("only a few costly rules are followed, and they cost an ordinary one nothing", async (pad) => {
    const titles = (await pad.titles(feedPath(`${pad.origin}/costly.ics`))).split(",");
    assertEquals(titles.filter((title) => title === "Open").length, 2);
    assert(titles.length < 12, `${titles.length} items`);
  });

  test("an event whose class is in doubt is private", async (pad) => {
    assertEquals(await pad.titles(feedPath(`${pad.origin}/classes.ics`)), "Open");
  });

  test("a calendar that passes for a table is read as a calendar", async (pad) => {
    const addresses = [`${pad.origin}/export.csv?format=ical`, `${pad.origin}/typed`, "source:calendar"];
    for (const path of addresses.map((address) => feedPath(address))) {
      assertEquals([await pad.titles(path), (await pad.ask(path)).text.match(/secret/)], ["Open", null], path);
    }
  });

  test("a mapped row that does not fit the headings is left out, and the status says so after a restart", async (pad) => {
    await pad.save("stalls", { source: "stalls" });
    for (const path of ["/sources/stalls", "/w/stalls.json"]) assertEquals(await pad.titles(path), "Zoe,Di");
    for (const path of ["/sources/stalls", "/w/stalls.json", "/w/stalls.rss", "/w/stalls/health"]) {
      const { status, whole } = await pad.ask(path);
      assertEquals([status, whole.match(/secret|misfit|left out/)], [200, null], path);
    }
    const { warning, last_error } = await pad.statusOf("stalls");
    assertMatch(warning, /^2 rows are left out, .* lines 3 and 4\./);
    assertEquals(last_error, null);
    // Only the store can now tell of those rows.
    pad.files["/stalls.csv"] = STALLS;
    await pad.restart();
    assertEquals((await pad.statusOf("stalls")).warning, warning);
  });

  test("only the owner is told the paths of an answer that does not fit its map", async (pad) => {
    for (const [name, paths] of [["renamed", "Name, Secret debt."], ["moved", "staff.Secret Ann."]]) {
      await pad.save(name, { source: name });
      const ownersError = async () => (await pad.ask(`/sources/${name}`, { headers: AS_OWNER })).body.error.message;
      const routes = [
        `/sources/${name}`,
        `/sources/${name}/feed?callback=f`,
        ...["/feed", "/feed.rss", "/embed"].map((path) => `${path}?url=source:${name}`),
        `/feed?url=source:${name}&url=source:sample-calendar`,
        `/ajax/services/feed/load?v=1.0&q=source:${name}`,
        `/v1/api.json?rss_url=source:${name}`,
      ];
      assertStringIncludes(await ownersError(), paths);
      for (const path of routes) {
        const { whole } = await pad.ask(path);
        assert(whole.includes("does not fit") && !/secret/i.test(whole), `${path}: ${whole.slice(-600)}`);
      }
      for (const ending of ["", ".json", ".rss", "/health"]) {
        assertEquals((await pad.ask(`/w/${name}${ending}`)).whole.match(/secret/i), null);
      }
      assertStringIncludes(await ownersError(), paths);
      assertStringIncludes((await pad.statusOf(name)).last_error.message, paths);
    }
  });
}
