// Two worlds differ only in private values, and a stranger must not be able to tell them apart.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { DISPLAY_OPTIONS } from "../../lib/options/table.ts";
import { SEEDED } from "../support/arbitraries.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { clientOf } from "../support/owner.ts";
import { queriesWith, SAVED_PATHS } from "../support/saved-routes.ts";
import { padOnWeb } from "../support/web.ts";

const NOW = Date.parse("2027-03-01T12:00:30Z");
const HOUR = 3_600_000;
const ITEMS = 5;
const COLUMNS = ["Ref", "Name", "Link", "Description", "Photo", "Date", "Tags", "Price"];
/** The column that each value of a sheet's row stands in. */
const COLUMN_OF = { title: "Name", url: "Link", summary: "Description", image: "Photo", date: "Date", tags: "Tags" };
/** What a template writes to show each value. */
const PLACEHOLDERS = {
  title: '<b class="summary">{title}</b>',
  url: '<a href="{url}">Open</a>',
  summary: '<p data-if="summary">{summary}</p>',
  image: '<img src="{image}" alt="">',
  date: "{date|date}",
  tags: '<i data-each="tags">{.}</i>',
  audio: '<p data-each="attachments"><a href="{url}">{title}</a></p>',
  place: "{_event.location}",
  Price: "{_fields.Price|number}",
};

/** Each writes a document of `count` items. `v(name, i)` spells a value, and differs by world if that is private. */
const KINDS = {
  sheet: (v, count) =>
    [
      [...COLUMNS, `Added${v("added")}`].join(),
      ...times(count, (i) =>
        [
          `R${v("Ref", i)}`,
          `Name ${v("title", i)}`,
          `https://shop.example/${v("url", i)}`,
          `About ${v("summary", i)}`,
          `https://shop.example/${v("image", i)}.jpg`,
          dayOf(v("date", i)),
          `tag${v("tags", i)}`,
          v("Price", i),
          `note${v("added", i)}`,
        ].join()),
    ].join("\n"),
  feed: (v, count) =>
    `<rss version="2.0"><channel><title>Blog ${v("source")}</title><description>${v("never")}</description>
    <link>https://blog.example/${v("never")}</link>${
      times(count, (i) =>
        `<item><guid isPermaLink="false">${v("never", i)}</guid><title>Post ${v("title", i)}</title>
        <link>https://blog.example/${v("url", i)}</link><description>About ${v("summary", i)}</description>
        <content:encoded>Long ${v("never", i)}</content:encoded><author>Ann ${v("never", i)}</author>
        <pubDate>${dayOf(v("date", i))}</pubDate><category>tag${v("tags", i)}</category>
        <media:content medium="image" url="https://blog.example/${v("image", i)}.jpg"/>
        <enclosure type="audio/mpeg" length="${v("never", i)}" url="https://blog.example/${
          v("audio", i)
        }.mp3"/></item>`)
        .join("")
    }</channel></rss>`,
  calendar: (v, count) =>
    vcalendar(
      `X-WR-CALNAME:Club ${v("source")}`,
      ...times(count, (i) =>
        vevent(
          `UID:${v("never", i)} DTSTART:${stamp(NOW + (i + 1) * 24 * HOUR)} SUMMARY:Event${v("title", i)}`,
          `URL:https://club.example/${v("url", i)}\r\nDESCRIPTION:About ${v("summary", i)}`,
          `LOCATION:Hall ${v("place", i)}\r\nCATEGORIES:tag${v("tags", i)}`,
        )),
    ),
  api: (v, count) =>
    JSON.stringify({
      total: count,
      [`by${v("never")}`]: 1,
      items: times(count, (i) => ({
        key: v("never", i),
        title: `Job ${v("title", i)}`,
        url: `https://jobs.example/${v("url", i)}`,
        summary: `About ${v("summary", i)}`,
        tags: [`tag${v("tags", i)}`],
        _fields: { Price: v("Price", i), Cost: v("never", i) },
      })),
    }),
};
const MAP = { id: "{key}", title: "{title}", url: "{url}", summary: "{summary}", tags: "{tags}" };
/** Options by which other columns give the members, and the rows are events. */
const NAMED = "title=Price&link=Photo&picture=Link&date=Date&start=From&end=To&place=Ref&zone=Europe/London";
const SOURCES = {
  api: { url: "https://notes.example/api", format: "json" },
  mapped: {
    url: "https://notes.example/api",
    format: "json",
    items: "items",
    map: { ...MAP, Price: "{_fields.Price}" },
  },
};
const INPUTS = {
  sheet: { url: "https://notes.example/sheet.csv" },
  feed: { url: "https://notes.example/feed" },
  calendar: { url: "https://notes.example/calendar" },
  merge: { url: "https://notes.example/feed https://notes.example/calendar https://notes.example/dead" },
  mapped: { source: "mapped" },
  api: { source: "api" },
};

const times = (count: number, make) => Array.from({ length: count }, (_, i) => make(i));
/** Later items are older in both worlds, so that a merge keeps its order. */
const dayOf = (value: number) => new Date(NOW - value * 24 * HOUR).toISOString().slice(0, 10);

const designs = fc.record({
  input: fc.constantFrom(...Object.keys(INPUTS)),
  layout: fc.constantFrom(undefined, ...DISPLAY_OPTIONS.layout.values),
  hide: fc.subarray([...DISPLAY_OPTIONS.hide.values]),
  show: fc.option(fc.shuffledSubarray(COLUMNS, { minLength: 1 }), { nil: undefined, freq: 2 }),
  named: fc.option(fc.subarray(Object.keys(PLACEHOLDERS), { minLength: 1 }), { nil: undefined, freq: 2 }),
  limit: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined }),
  offset: fc.nat(1),
  more: fc.boolean(),
  controls: fc.subarray(["search", "sortable", "filters", "group"], { maxLength: 2 }),
  listed: fc.constantFrom("Price", "tag", "place", "source"),
}).filter(({ input, named }) => named || input !== "api").map((design) => ({
  ...design,
  show: design.input === "sheet" ? design.show : undefined,
  offset: design.input === "api" ? 0 : design.offset,
  layout: design.named ? undefined : design.layout,
}));

/** Whether the manual lets a visitor see the values of that name. */
function isShown(name: string, { input, layout, hide, show, named, controls, listed }) {
  const column = input === "sheet" && (COLUMN_OF[name] ?? name);
  if (show?.includes(column)) return true;
  const isListed = input !== "api" && controls.some((control) => control === "filters" || control === "group");
  if (isListed && (name === listed || name === "tags" && listed === "tag" && !show)) return true;
  if (name === "never" || show && !(name === "Price" && named?.includes(name))) return false;
  if (named) return named.includes(name) && (input === "api" || !hide.includes(name));
  const drawn = layout ?? { sheet: "table", calendar: "agenda" }[input] ?? "list";
  if (drawn === "table" && (column || name === "Price")) return true;
  if (name === "source" && input !== "merge") return false;
  if (drawn === "gallery" && name === "image") return true;
  const details = { compact: "date place", table: "date place", ticker: "place", gallery: "place" }[drawn] ??
    "date place summary image audio source";
  return name === "title" || name === "url" || details.split(" ").includes(name) && !hide.includes(name);
}

function worldOf(design, world: 0 | 1, publish = "shown") {
  const { input, layout, hide, show, named, limit, offset, more, controls, listed } = design;
  const reach = more || controls.some((control) => control !== "group")
    ? Infinity
    : limit ?? (layout === "gallery" ? 16 : Infinity);
  const isReached = (i?: number) => i === undefined || input === "merge" || i >= offset && i < offset + reach;
  const v = (name: string, i?: number) => 10 * (i ?? 0) + 1 + (isShown(name, design) && isReached(i) ? 0 : world);
  const count = ITEMS + (input !== "merge" && offset + reach <= ITEMS ? 2 * world : 0);
  const pages = Object.fromEntries(
    Object.entries(KINDS).map(([kind, write]) => [kind === "sheet" ? "/sheet.csv" : `/${kind}`, write(v, count)]),
  );
  const given = { ...INPUTS[input], publish, layout, hide: hide.join(" "), show: show?.join(), limit, offset, more };
  for (const control of controls) given[control] = control === "filters" || control === "group" ? listed : "1";
  const attributes = Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) => value ? [[name, `${value}`]] : []),
  );
  const template = named?.map((name) => PLACEHOLDERS[name]).join("");
  const pad = padOnWeb(pages, { sources: SOURCES, widgets: { w: { attributes, template } }, host: { now: () => NOW } });
  return clientOf((path) => pad.get(path));
}

const RUNS = { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 4) };

Deno.test('no public answer of a widget with publish="shown" depends on a private value', async () => {
  assert([".js", ".json", ".rss", ".atom", "", "/health"].every((end) => SAVED_PATHS.includes(`/w/w${end}`)));
  const queries = queriesWith([
    ...COLUMNS,
    "2",
    "12",
    "note2",
    "tag2",
    "Price=2",
    "Price=12",
    "tag=tag2",
    "place=Hall 2",
    "Ref=R2",
    "-Price",
    "-Date",
  ]);
  let [shownItems, leaks] = [0, 0];
  await fc.assert(
    fc.asyncProperty(designs, fc.array(queries, { minLength: 2, maxLength: 2 }), async (design, asked) => {
      const worlds = [worldOf(design, 0), worldOf(design, 1)];
      for (const path of SAVED_PATHS.flatMap((path) => ["", ...asked].map((query) => `${path}?${query}`))) {
        const [one, other] = await Promise.all(worlds.map((world) => world.ask(path)));
        assertEquals([path, one.status, one.whole], [path, other.status, other.whole]);
      }
      shownItems += Number((await worlds[0].ask("/w/w.json")).body.items?.length > 0);
      const [one, other] = await Promise.all([0, 1].map((world) => worldOf(design, world, "all").ask("/w/w.json")));
      leaks += Number(one.text !== other.text);
    }),
    RUNS,
  );
  // The widgets did show something, and without `publish` the two worlds can be told apart.
  assert(shownItems > 0.8 * RUNS.numRuns && leaks > 0.7 * RUNS.numRuns, `${shownItems} and ${leaks}`);
});

Deno.test('publish="shown" takes nothing from what a layout draws', async () => {
  // The link to the next page has a digest of an id, and published items have ids of their own.
  const entriesIn = async (world) => (await world.ask("/w/w")).text.replace(/^.*<\/h1>|after=\w+/gs, "");
  await fc.assert(
    fc.asyncProperty(designs.filter(({ named, show }) => !named && !show), async (design) => {
      assertEquals(await entriesIn(worldOf(design, 0)), await entriesIn(worldOf(design, 0, "all")));
    }),
    RUNS,
  );
});

Deno.test("no member is made of a private column, whether an option, a heading or the values picked it", async () => {
  const headings = ["Sent", "Ref", "Price", "Link", "Photo", "Date", "From", "To"];
  const template = "{title} {url} {image} {date} {_event.start} {_event.end} {_event.location} {_event.all_day}";
  const sheetIn = (world: number, show: string[]) =>
    [
      headings,
      ...times(3, (i) =>
        headings.map((heading) => {
          const n = show.includes(heading) ? 0 : world;
          return {
            Sent: n ? `Word ${i}` : `2027-01-0${i + 1}`,
            Link: `https://shop.example/${i}${n}`,
            Photo: `https://shop.example/${i}${n}.jpg`,
            // Which events are to come, and their order, is the owner's choice, so both worlds agree on that.
            Date: `2027-04-${i + 1}${n}`,
            From: n ? "" : "7pm",
            To: n ? `2027-05-01 10:00` : "22:00",
          }[heading] ?? (n ? `2027-02-0${i + 1}` : `${heading} ${i}`);
        })),
    ].join("\n");
  let events = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.subarray(NAMED.split("&")),
      fc.shuffledSubarray(headings, { minLength: 3 }),
      fc.constantFrom("agenda", "cards", "table", undefined),
      async (options, show, layout) => {
        const url = `${INPUTS.sheet.url}#${options.join("&")}`;
        const attributes = { url, publish: "shown", show: show.join(), ...layout && { layout } };
        const widgets = { w: { attributes, template: layout ? undefined : template } };
        const [one, other] = await Promise.all(
          [0, 1].map((world) =>
            padOnWeb({ "/sheet.csv": sheetIn(world, show) }, { widgets, host: { now: () => NOW } }).json("/w/w.json")
          ),
        );
        assertEquals([one.items.length, one], [3, other]);
        events += Number("_event" in one.items[0]);
      },
    ),
    RUNS,
  );
  assert(events > 0);
});
