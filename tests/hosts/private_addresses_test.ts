// On every host, a stranger chooses no address to call, and learns none that is saved.
import { assertEquals } from "@std/assert";
import { get } from "node:http";
import { join } from "node:path";
import { upstreamOf } from "../support/app.ts";
import { eachHost } from "../support/each-host.ts";
import { clientAt, KEY } from "../support/owner.ts";

/** It links to the caller's words, or redirects to them. */
function echo(request: Request) {
  const { pathname, searchParams } = new URL(request.url);
  const location = searchParams.get("q");
  if (pathname === "/go") return new Response(null, { status: 302, headers: { location } });
  return new Response(`<rss><channel><item><title>A</title><link>${location}</link></item></channel></rss>`);
}

async function setUp({ start, use, folder }) {
  const [api, upstream] = [use(upstreamOf(echo)), use(upstreamOf(""))];
  const sources = Object.fromEntries(
    ["search", "go"].map((name) => [name, { url: `${api.origin}/${name}?q={q}`, format: "feed" }]),
  );
  const { origin } = await start({
    FEEDPAD_OWNER_KEY: KEY,
    FEEDPAD_DATA: join(folder, "widgets"),
    FEEDPAD_CONFIG: JSON.stringify({ sources }),
  });
  return { ...clientAt(origin), origin, upstream };
}

/** `fetch` cannot send a Host of its own. */
const statusWithHost = (url: string, host: string) =>
  new Promise((resolve, reject) =>
    get(url, { headers: { host }, agent: false }, (response) => {
      response.resume().on("end", () => resolve(response.statusCode));
    }).on("error", reject)
  );

const TOKEN = "f3a9c07be21d48a6";
const channel = (members: string) => `<rss><channel>${members}</channel></rss>`;
const item = (members: string) => channel(`<item><title>Seen</title>${members}</item>`);
const calendar = (lineEnd: string) => (address: string) =>
  ["BEGIN:VCALENDAR", "BEGIN:VEVENT", "SUMMARY:Seen", "DTSTART:20200101", "RRULE:FREQ=MONTHLY"]
    .concat(`DESCRIPTION:${address}`.replace(/.{13}/g, `$&${lineEnd} `), "END:VEVENT", "END:VCALENDAR").join(lineEnd);

/** A saved path, its secret, and the document that repeats the address. */
const REPEATED: [string, string, (address: string) => string][] = [
  [`/1/${TOKEN}/feed`, TOKEN, (address) => item(`<link>${address.replaceAll("/", "&#x2F;")}</link>`)],
  [`/2?u=${TOKEN}`, TOKEN, (address) => item(`<link>${address.replace("=", "&#x3D;")}</link>`)],
  [
    "/3?user=ann&s=hunter2",
    "hunter2",
    (address) => `{"feed_url":"/","items":[{"title":"Seen","url":"${address.replace("&", "\\u0026")}"}]}`,
  ],
  [`/4/private-${TOKEN}/basic.ics`, TOKEN, calendar("\r")],
  [`/5/private-${TOKEN}/basic.ics`, TOKEN, calendar("\r\r\n")],
  [`/6/${TOKEN}/feed`, TOKEN, () => item(`<enclosure url="/audio/${TOKEN}/1.mp3"/>`)],
  ["/7?pin=48213957", "48213957", () => item("<link>/post?pin=48213957</link>")],
  ["/8?auth_code=opensesame", "opensesame", () => item("<link>/post?id=1&amp;auth_code=opensesame</link>")],
  [
    "/members/kqzvbnxwplmrtsdf/",
    "kqzvbnxwplmrtsdf",
    (address) => channel(`<link>${address}</link><item><title>Seen</title></item>`),
  ],
];

for (const { test } of eachHost(setUp)) {
  test("a closed instance calls no address that a stranger gives as the Host, or to a source", async (pad) => {
    await using target = upstreamOf("<html></html>");
    await pad.save("sample", { source: "sample-social", pictures: "pages" });
    const paths = {
      [`/sources/sample-social?pictures=pages&service=${target.origin}/x`]: 200,
      "/w/sample.json": 200,
      [`/sources/search?pictures=pages&q=${target.origin}/x`]: 200,
      [`/sources/go?q=${target.origin}/x`]: 403,
    };
    for (const [path, status] of Object.entries(paths)) {
      assertEquals([await statusWithHost(pad.origin + path, target.host), target.requests.length], [status, 0], path);
    }
  });

  test("a saved address stays hidden, however its feed repeats it", async ({ upstream, save, ask }) => {
    const leaks = [];
    for (const [path, secret, write] of REPEATED) {
      const url = upstream.origin + path;
      const isPage = (asked: string) => asked === url && path.endsWith("/");
      const page = '<html><link rel="alternate" type="application/rss+xml" href="/found.xml">';
      upstream.answer = (request) => new Response(isPage(request.url) ? page : write(url));
      const name = `saved-${path[1]}`;
      await save(name, { url });
      for (const form of ["", ".js", ".json", ".rss", ".atom"]) {
        const { whole } = await ask(`/w/${name}${form}`);
        if (whole.includes(secret) || !whole.includes("Seen")) leaks.push(`${path} in ${form}`);
      }
    }
    assertEquals(leaks, []);
  });
}
