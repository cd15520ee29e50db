import { assertEquals } from "@std/assert";
import { select } from "../../../lib/feed/choose/choose.ts";
import { readChoice } from "../../../lib/items/read-choice.ts";
import { mergeFeeds } from "../../../lib/feed/merge.ts";
import { feedOf, postOf } from "../../support/items.ts";

const dateOf = (text: string) => postOf(`<pubDate>${text}</pubDate>`).date_published;
const inDays = (days: number) => new Date(Date.now() + days * 864e5).toISOString().replace(/\.\d+/, "");

Deno.test("the start of 1970, in any zone, is no date", () => {
  const zeros = [
    ...["+0000", "GMT", "+0545", "-0800", "+1400"].map((zone) => `Thu, 01 Jan 1970 00:00:00 ${zone}`),
    "Wed, 31 Dec 1969 19:00:00 -0500",
    "1970-01-01T01:00:00+01:00",
    "1970-01-01",
  ];
  for (const text of zeros) {
    assertEquals(dateOf(text), undefined, text);
    assertEquals(feedOf(`{"feed_url":"a","items":[{"date_modified":"${text}"}]}`).items[0].date_modified, undefined);
  }
  assertEquals(
    postOf("<pubDate>1970-01-01</pubDate><dc:date>2024-03-05</dc:date>").date_published,
    "2024-03-05T00:00:00Z",
  );
  for (const date of ["1969-07-20T20:17:00Z", "1970-01-02T00:00:00Z"]) assertEquals(dateOf(date), date);
  assertEquals(readChoice((name) => name === "since" ? "1970-01-01" : undefined, 0).since, "1970-01-01T00:00:00Z");
});

Deno.test("a month may be written in another script", () => {
  const days = [
    "火, 05 3月 2024",
    "星期二, 05 三月 2024",
    "화, 05 3월 2024",
    "الثلاثاء, 05 مارس 2024",
    "الثلاثاء، ٠٥ مارس ٢٠٢٤",
    "יום ג׳, 05 מרץ 2024",
    "05 Thg 3 2024",
    "Sel, 05 Maret 2024",
    "2024年3月5日(火)",
  ];
  for (const day of days) assertEquals(dateOf(`${day} 09:30:00 +0900`), "2024-03-05T00:30:00Z", day);
  assertEquals(dateOf("月, 02 12月 2024 09:30:00 GMT"), "2024-12-02T09:30:00Z");
  assertEquals(dateOf("周一, 11 十一月 2024 09:30:00 GMT"), "2024-11-11T09:30:00Z");
  assertEquals(dateOf("5 أبريل 2024 9:30 م"), "2024-04-05T21:30:00Z");
});

Deno.test("a post that is dated years ahead is neither first nor recent, but one that is months ahead is", () => {
  const items = [
    { id: "typo", date_published: inDays(3650) },
    { id: "today", date_published: inDays(0) },
    { id: "announced", date_published: inDays(120) },
    { id: "corrected", date_published: inDays(3650), date_modified: inDays(-1) },
    { id: "old", date_published: inDays(-30) },
  ];
  const feed = { title: "Notes", items };
  const ids = ({ items }) => items.map(({ id }) => id).join(" ");
  const merged = mergeFeeds([{ url: "https://a.example/", feed }]);
  assertEquals(ids(merged), "announced today corrected old typo");
  assertEquals(merged.items[4].date_published, items[0].date_published);
  assertEquals(ids(select(feed, { sort: "newest" })), ids(merged));
  assertEquals(ids(select(feed, { per_feed: 1 })), "announced");
  assertEquals(ids(select(feed, { since: inDays(-7) })), "today announced corrected");
  const event = { ...items[0], _event: { start: items[0].date_published } };
  assertEquals(ids(select({ items: [items[1], event] }, { since: inDays(-7), sort: "newest" })), "typo today");
});
