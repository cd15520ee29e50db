import { assertEquals } from "@std/assert";
import { parseConfig } from "../../lib/sources/named/config-file.ts";
import { read } from "../../tools/build/files.ts";
import { fakeNetwork } from "../support/app.ts";
import { browserTest } from "../support/browser.ts";
import { stamp, vcalendar, vevent } from "../support/calendars.ts";
import { codeBlocks } from "../support/manual.ts";
import { assertPasteAccessible, paste, shows, tabTo } from "./paste.ts";
import { errorsOf, servePad, serveSite } from "./site.ts";

const PAGE = "docs/recipes.md";

/** RSS whose items are a day apart, the first the newest. */
const feedOf = (titles: string[], extra = (_title: string) => "") =>
  `<rss version="2.0" xmlns:media="http://search.yahoo.com/mrss/"><channel><title>Feed</title>${
    titles.map((title, age) =>
      `<item><title>${title}</title><link>https://blog.example/${encodeURIComponent(title)}</link>${extra(title)}
        <pubDate>${new Date(Date.UTC(2024, 2, 20 - age)).toUTCString()}</pubDate></item>`
    ).join("")
  }</channel></rss>`;

/** What the recipes' hosts answer, by address. */
const webOf = (picture: string) => ({
  "https://blog.example/": '<link rel="alternate" type="application/rss+xml" href="/posts.xml">',
  "https://blog.example/posts.xml": feedOf(["Kilns", "Sponsored: clay", "Glazes", "Wheels", "Slips"]),
  "https://news.example/atom.xml": feedOf(["Tides", "Ferries"]),
  "https://radio.example/podcast.xml": feedOf(
    ["Four", "A note", "Three", "Two", "One"],
    (title) => title === "A note" ? "" : `<enclosure url="https://radio.example/${title}.mp3" type="audio/mpeg"/>`,
  ),
  [`https://www.youtube.com/feeds/videos.xml?channel_id=UC${"x".repeat(22)}`]: feedOf(
    ["Centring", "Trimming"],
    () => `<media:group><media:thumbnail url="${picture}" width="480" height="360"/></media:group>`,
  ),
  "https://club.example/events.ics": vcalendar(
    ...Object.entries({ Past: -2, Quiz: 9, Choir: 3 }).map(([title, days]) =>
      vevent(
        `SUMMARY:${title} LOCATION:Hall DTSTART:${stamp(Date.now() + days * 86_400_000)}`,
        title === "Choir" ? "RRULE:FREQ=WEEKLY;COUNT=3" : "",
      )
    ),
  ),
  "https://docs.google.com/spreadsheets/d/1aBcD3fGh/export?format=csv&gid=0": "Dish,Cook,Price\nSoup,Ada,4.50",
  "https://weather.example/forecast?city=Oslo&key=key-1234": read(PAGE).match(/If it answers `(.*?)`/)[1],
});

const HOSTS = Object.keys(webOf("")).map((address) => new URL(address).hostname);

const titlesIn = (page) => page.locator("[part=title]");

async function pressMore(page, name: string) {
  await tabTo(page, page.getByRole("button", { name }));
  await page.keyboard.press("Enter");
}

/** What a reader finds, in the order of the page. */
const RECIPES = {
  "a blog's latest posts": async (page) => {
    await shows(titlesIn(page), ["Kilns", "Glazes", "Wheels"]);
    await pressMore(page, "More");
    await shows(titlesIn(page), ["Kilns", "Glazes", "Wheels", "Slips"]);
  },
  "a blogroll": async (page) => {
    await shows(titlesIn(page), ["Kilns", "Tides"]);
    await tabTo(page, page.getByRole("link", { name: "Tides" }));
  },
  "a podcast": async (page) => {
    await shows(titlesIn(page), ["Four", "Three", "Two"]);
    await tabTo(page, page.locator("audio[src$='Four.mp3']"));
    await pressMore(page, "Older episodes");
    await page.locator("audio[src$='One.mp3']").waitFor();
  },
  "a video channel": async (page) => {
    await shows(page.locator(".cards li:has(img) [part=title][target=_blank]"), ["Centring", "Trimming"]);
    await tabTo(page, page.getByRole("link", { name: "Trimming" }));
  },
  "a calendar's coming events": async (page) => {
    await shows(titlesIn(page), ["Choir", "Quiz", "Choir"]);
    await shows(page.locator("[part=place]"), ["Hall", "Hall", "Hall"]);
    await pressMore(page, "More");
    await shows(titlesIn(page), ["Choir", "Quiz", "Choir", "Choir"]);
  },
  "a sheet": (page) => shows(page.locator("th, td"), ["Dish", "Price", "Soup", "4.50"]),
  "an API in a template": (page) => shows(page.locator("feed-pad > p"), ["Monday: 14 °C Gales"]),
  "a site builder that forbids scripts": async (page) => {
    const titles = titlesIn(page.frameLocator("iframe"));
    await shows(titles, ["Kilns", "Sponsored: clay", "Glazes"]);
    await tabTo(page, titles.last());
  },
};

const snippets = codeBlocks(PAGE, "html");

Deno.test("every recipe has a test", () => assertEquals(snippets.length, Object.keys(RECIPES).length));

for (const [index, [name, use]] of Object.entries(RECIPES).entries()) {
  browserTest(`the recipe for ${name} works on another origin`, async (page) => {
    const network = fakeNetwork(Object.fromEntries(HOSTS.map((host) => [host, ["93.184.216.34"]])), ({ href }) => {
      const body = webOf(`${pad.origin}/samples/1.svg`)[href];
      return new Response(body, { status: body ? 200 : 404 });
    });
    const { sources } = parseConfig(codeBlocks(PAGE, "json")[0], PAGE);
    await using pad = servePad({ sources, secrets: { WEATHER_KEY: "key-1234" } }, network);
    await using site = serveSite();
    if (name.includes("forbids scripts")) site.csp = "script-src 'none'";
    const errors = errorsOf(page);
    await paste(page, site, snippets[index].replaceAll("https://pad.example", pad.origin));
    await use(page);
    await assertPasteAccessible(page);
    assertEquals(errors, []);
  });
}
