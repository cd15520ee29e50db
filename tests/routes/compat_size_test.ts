// Feeds that would make a careless shape slow, or many times their own size.
import { assert } from "@std/assert";
import { cpuUsage } from "node:process";
import { toFeedrapp } from "../../routes/compat/feedrapp/shape.ts";
import { flickrFromFeed } from "../../routes/compat/flickr/shape.ts";
import { toGoogleFeed } from "../../routes/compat/google/shape.ts";
import { toXmlString } from "../../routes/compat/google/xml.ts";
import { toRss2json } from "../../routes/compat/rss2json/shape.ts";

const COUNT = 1500;
const ADDRESS = "https://b.example/a.jpg";
const LONG = 120 * COUNT;
const OPTIONS = { count: Infinity, order: "author", isAscending: true };
const SHAPES = {
  google: (feed) => toGoogleFeed(feed, ADDRESS, "rss20"),
  rss: (feed) => toXmlString(feed, "rss20"),
  atom: (feed) => toXmlString(feed, "atom10"),
  feedrapp: (feed) => toFeedrapp([feed], ADDRESS, OPTIONS),
  rss2json: (feed) => toRss2json(feed, ADDRESS, OPTIONS),
  flickr: (feed) => flickrFromFeed(feed, true),
};

const itemOf = (text: string) => ({ id: "1", title: text, content_html: text, image: ADDRESS });
const feedOf = (text: string, more = {}) => ({ title: "", items: Array(COUNT).fill(itemOf(text)), ...more });
const ORDINARY = feedOf("Some <b>words</b>. ".repeat(7));
const AWKWARD = {
  "quote marks": feedOf('"'.repeat(120)),
  "a long author for every item": feedOf("a", { authors: [{ name: "a".repeat(10 * LONG) }, { name: "b" }] }),
  "a long picture for every file": {
    title: "",
    items: [{
      ...itemOf(""),
      image: ADDRESS + "a".repeat(LONG / 20),
      attachments: Array(COUNT).fill({ url: ADDRESS, mime_type: "a/b" }),
    }],
  },
  "long runs": {
    title: "",
    items: ["$", "{a", "'=", "/1", '<img src="_m'].map((unit) => itemOf(unit.repeat(LONG / 4 / unit.length))),
  },
};

/** The least processor time of three runs, and the answer's size. */
function costOf(shape, feed) {
  const runs = Array.from({ length: 3 }, () => {
    const start = cpuUsage();
    const size = JSON.stringify(shape(feed)).length;
    const { user, system } = cpuUsage(start);
    return { time: user + system, size };
  });
  return runs.sort((a, b) => a.time - b.time)[0];
}

Deno.test("every shape costs about as much for an awkward feed as for an ordinary one of its size", () => {
  // One yardstick for all, since the cheapest shapes take less time than the clock can tell.
  const yardstick = costOf((feed) => Object.values(SHAPES).map((shape) => shape(feed)), ORDINARY).time;
  for (const [name, shape] of Object.entries(SHAPES)) {
    for (const [kind, feed] of Object.entries(AWKWARD)) {
      const { time, size } = costOf(shape, feed);
      assert(time < 5 * yardstick, `${name} takes ${time / yardstick} times as long for ${kind}`);
      assert(size < 20 * JSON.stringify(feed).length, `${name} has ${size} characters for ${kind}`);
    }
  }
});
