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
}
