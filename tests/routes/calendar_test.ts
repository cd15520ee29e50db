import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { valueOf } from "../../lib/cache/payload.ts";
import { DECODE } from "../../lib/sources/decoding/decode.ts";
import { feedPath, rss, testApp, titlesOf, upstreamOf } from "../support/app.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { padOnWeb } from "../support/web.ts";

const HOUR = 3_600_000;

/** An event of an hour, which starts that many hours from now. */
const inHours = (hours: number, title: string, more = "") =>
  vevent(
    `UID:${title} SUMMARY:${title} DTSTART:${stamp(Date.now() + hours * HOUR)} DURATION:PT1H${more && ` ${more}`}`,
  );

for (const state of ["fresh", "answers 304", "is down"]) {
  Deno.test(`an event leaves every kind of answer when it ends, while the upstream ${state.replace("fresh", "is not asked")}`, async () => {
    const calendar = vcalendar(inHours(0, "Ending"), inHours(48, "Later"));
    await using upstream = upstreamOf(() => new Response(calendar, { headers: { etag: '"1"' } }));
    const pad = testApp({ ttl: state === "fresh" ? 86_400 : 300 });
    const paths = [
      "/feed?url",
      "/feed?limit=1&url",
      "/feed.rss?url",
      "/feed.atom?url",
      "/embed?url",
      "/v1/api.json?rss_url",
      "/api?q",
      "/ajax/services/feed/load?v=1.0&q",
    ];
    const showing = async () => {
      const texts = await Promise.all(paths.map(async (path) => (await pad.get(`${path}=${upstream.url}`)).text()));
      await pad.settle();
      return texts.map((text) => text.match(/Ending|Later/)?.[0]);
    };
    assertEquals(await showing(), paths.map(() => "Ending"));
    upstream.answer = () => new Response(null, { status: state === "is down" ? 503 : 304 });
    pad.advance(3500);
    assertEquals(await showing(), paths.map(() => "Ending"));
    pad.advance(100 + 60);
    assertEquals(await showing(), paths.map(() => "Later"));
    assertEquals(upstream.requests.length > 1, state !== "fresh");
    const maxAge = /max-age=(\d+)/.exec((await pad.get(upstream.path)).headers.get("cache-control"))[1];
    assert(+maxAge <= 120, maxAge);
  });
}

Deno.test("from and to choose the window, and items that are no events ignore them", async () => {
  await using calendar = upstreamOf(vcalendar(
    inHours(-50, "Past"),
    inHours(50, "Soon"),
    inHours(24 * 400, "Far"),
    vevent("UID:old SUMMARY:Old DTSTART:19990305"),
  ));
  await using blog = upstreamOf(rss("Post"));
  const pad = testApp();
  const titles = async (query: string) => titlesOf(await pad.json(`${calendar.path}&${query}`)).join();
  assertEquals(await titles(""), "Soon");
  assertEquals(await titles("from=-7d"), "Past,Soon");
  assertEquals(await titles("from=-7d&to=0d"), "Past");
  assertEquals(await titles("to=500d"), "Soon,Far");
  assertEquals(await titles("from=1999-03-05&to=1999-03-06"), "Old");
  assertEquals(await titles("to=1999-03-06"), "");
  assertEquals(await titles(`url=${blog.url}&from=1999-01-01&to=2000-01-01`), "Old,Post");
  const wrong = {
    "from=soon": /"from" must be a date/,
    "to=2027-02-30": /"to" must be a date/,
    "from=-999d&to=999d": /five years/,
    "from=7d&to=1d": /not be before/,
  };
  for (const [query, message] of Object.entries(wrong)) {
    assertMatch((await pad.json(`${calendar.path}&${query}`)).error.message, message);
  }
  assertStringIncludes(await (await pad.get(`/feed.rss?url=${calendar.url}&from=-7D`)).text(), "from=-7d");
});

Deno.test("merged calendars are soonest first, and the other parameters know events", async () => {
  const link = "URL:https://club.example/choir";
  await using one = upstreamOf(vcalendar(inHours(1, "Choir", `RRULE:FREQ=DAILY;COUNT=3 ${link}`)));
  await using two = upstreamOf(
    vcalendar(
      inHours(60, "Chess"),
      inHours(30, "Talk"),
      one.answer.match(/BEGIN:VEVENT.*END:VEVENT/s)[0].replace("COUNT=3", "COUNT=1"),
    ),
  );
  await using blog = upstreamOf(rss("Post"));
  const pad = testApp();
  const merge = (query: string) => pad.json(`${one.path}&url=${two.url}&${query}`);
  const titles = async (query: string) => titlesOf(await merge(query)).join();
  assertEquals(await titles(""), "Choir,Choir,Choir,Talk,Choir,Chess");
  assertEquals(await titles("unique=1"), "Choir,Choir,Talk,Choir,Chess");
  assertEquals(await titles("per_feed=2"), "Choir,Choir,Choir,Talk");
  assertEquals(await titles(`url=${blog.url}&per_feed=2`), "Talk,Choir,Choir,Choir,Post");
  assertEquals(await titles(`url=${blog.url}&exclude=choir&sort=soonest`), "Talk,Chess,Post");
  assertEquals([(await merge(""))._calendar, (await merge(`url=${blog.url}`))._calendar], [true, undefined]);
  const page = await pad.json(`${one.path}&offset=1&limit=1&fields=_event`);
  assertEquals([page._total, page.items.map(Object.keys)], [3, [["id", "_event"]]]);
});

Deno.test("a merge holds at most 5,000 occurrences, the soonest", async () => {
  await using upstream = upstreamOf(vcalendar(inHours(1, "Tick", "RRULE:FREQ=MINUTELY")));
  const { _total, items } = await testApp().json(`${upstream.path}&url=${upstream.url}?2&offset=4999`);
  assertEquals([_total, items.length], [5000, 1]);
  assert(Date.parse(items[0].date_published) < Date.now() + HOUR + 2500 * 60_000);
});

Deno.test("each new window costs its caller some of the rate, however small the calendar", async () => {
  await using upstream = upstreamOf(vcalendar(inHours(1, "Soon")));
  const pad = testApp({ rate: 2 });
  const statuses = new Set();
  for (let days = 1; days < 30; days++) statuses.add((await pad.get(`${upstream.path}&to=${days}d`)).status);
  assertEquals([...statuses], [200, 429]);
});

Deno.test("RSS and Atom give an event's time and place", async () => {
  await using upstream = upstreamOf(vcalendar(vevent("UID:a DTSTART:20270105T193000Z DURATION:PT1H LOCATION:A&B")));
  for (const path of ["/feed.rss", "/feed.atom"]) {
    const xml = await (await testApp().get(`${path}?url=${upstream.url}&from=2027-01-01`)).text();
    assertMatch(
      xml,
      /2027-01-05T19:30:00Z<\/ev:startdate>.*2027-01-05T20:30:00Z<\/ev:enddate>.*A&amp;B<\/ev:location>/s,
    );
  }
});

Deno.test("a feed source gives occurrences, and neither its address nor its schedule", async () => {
  await using upstream = upstreamOf(vcalendar(inHours(-9, "Past"), inHours(9, "Soon", "URL:/soon")));
  const club = { url: upstream.url, format: "feed" };
  const pad = testApp({ sources: { club, next: { ...club, pick: "items.0.title" } } });
  for (const path of ["/sources/club", "/sources/club/feed", "/feed?url=source:club"]) {
    const text = await (await pad.get(path)).text();
    assertEquals([titlesOf(JSON.parse(text)), /127\.0|Past|_schedule/.test(text)], [["Soon"], false], path);
  }
  assertEquals(await pad.json("/sources/next"), "Soon");
});

Deno.test("the cached copy holds no attendee, organiser, alarm or private event", () => {
  const text = vcalendar(
    vevent(
      "UID:a SUMMARY:Open DTSTART:20270105T100000Z RRULE:FREQ=DAILY ORGANIZER;CN=hush:mailto:hush@club.example",
      "DESCRIPTION:Welcome",
      "ATTENDEE:mailto:hush@club.example",
      "BEGIN:VALARM\r\nLOCATION:hush\r\nURL:https://hush.example/\r\nEND:VALARM",
    ),
    vevent("UID:a RECURRENCE-ID:20270106T100000Z DTSTART:20270106T110000Z CLASS:PRIVATE SUMMARY:hush"),
    vevent("UID:hush DTSTART:20270106T110000Z CLASS:CONFIDENTIAL SUMMARY:hush RRULE:FREQ=DAILY"),
    vevent("UID:hush RECURRENCE-ID:20270107T110000Z DTSTART:20270107T120000Z SUMMARY:hush"),
  );
  const document = { url: "https://club.example/a.ics", bytes: new TextEncoder().encode(text) };
  const copy = JSON.stringify(valueOf(DECODE.run({ document }, 1e6).payload));
  assertEquals([copy.includes("Welcome"), copy.includes("hush")], [true, false]);
});

Deno.test("a calendar that is cut short does not replace a whole one", async () => {
  const pages = { "/a.ics": vcalendar(inHours(5, "One"), inHours(6, "Two")) };
  const pad = padOnWeb(pages);
  assertEquals(await pad.read("/a.ics"), "One,Two");
  for (const end of ["END:VCALENDAR", "SUMMARY:Two", "BEGIN:VEVENT"]) {
    pages["/a.ics"] = pages["/a.ics"].slice(0, pages["/a.ics"].lastIndexOf(end)).replace("SUMMARY:One", "SUMMARY:New");
    assertEquals(await pad.refresh("/a.ics"), "One,Two", end);
  }
});

Deno.test("webcal, and the pages of Google and Outlook, lead to the calendar's file", async () => {
  const google = (id: string) => `https://calendar.google.com/calendar/ical/${id}/public/basic.ics`;
  const pad = padOnWeb({
    "/a.ics": vcalendar(inHours(1, "Own")),
    [google("club%40gmail.com")]: vcalendar(inHours(3, "Club")),
    [google("en.uk%23holiday%40group.v.calendar.google.com")]: vcalendar(inHours(2, "Holiday")),
    "https://outlook.office365.com/owa/calendar/a@club.example/b/calendar.ics": vcalendar(inHours(1, "Office")),
  });
  const page = "https://calendar.google.com/calendar";
  const cases = {
    "webcal://notes.example/a.ics": "Own",
    [`${page}/embed?src=club%40gmail.com&ctz=Europe%2FLondon`]: "Club",
    [`${page}/embed?height=600&amp;src=${btoa("club@gmail.com")}&amp;color=%23039BE5`]: "Club",
    [`${page}/u/0/embed?src=club@gmail.com&src=en.uk%23holiday%40group.v.calendar.google.com`]: "Holiday,Club",
    [`${page}/u/1?cid=${btoa("club@gmail.com").replace("=", "")}`]: "Club",
    [`${page}/r?cid=webcal://notes.example/a.ics`]: "Own",
    "https://outlook.office365.com/owa/calendar/a@club.example/b/calendar.html": "Office",
  };
  for (const [address, titles] of Object.entries(cases)) assertEquals(await pad.read(address), titles, address);
  assertEquals(pad.calls().length, 4);
  assertStringIncludes((await pad.read(`${page}/embed?src=shy@gmail.com`)).message, "Make available to public");
  const eleven = Array.from({ length: 11 }, (_, i) => `src=c${i}@gmail.com`).join("&");
  assertStringIncludes((await pad.read(`${page}/embed?${eleven}`)).message, "more than 10");
});

Deno.test("the sample calendar has coming events of every kind", async () => {
  const { items } = await testApp().json(feedPath("source:sample-calendar", "&limit=6"));
  const kinds = items.map(({ _event: { start, end, all_day } }) =>
    all_day
      ? Date.parse(end) - Date.parse(start) > 24 * HOUR ? "days" : "day"
      : start.slice(0, 10) < end.slice(0, 10)
      ? "night"
      : "timed"
  );
  assertEquals(new Set(kinds), new Set(["timed", "day", "night", "days"]));
});
