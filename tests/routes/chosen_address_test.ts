// A stranger can never choose an address that a closed instance calls, not even by way of a source.
import { assert, assertEquals } from "@std/assert";
import { shardOfResource } from "../../hosts/workers/placement.ts";
import { denoHost } from "../../hosts/deno/host.ts";
import { serviceOn } from "../../routes/app.ts";
import { AS_OWNER, closedPad, KEY } from "../support/owner.ts";

const TARGET = "https://target.example/x";
const PICTURE = "https://pictures.example/kiln.jpg";
const linkingTo = (link) => `<rss><channel><item><title>A</title><link>${link}</link></item></channel></rss>`;

/** Its search links to the caller's words, `/go` redirects to them, and any other address is a page with a picture. */
const WEB = new Proxy({}, {
  get: () => ({ url }) => {
    const words = url.searchParams.get("q");
    if (url.pathname === "/go") return new Response(null, { status: 302, headers: { location: words } });
    if (url.pathname === "/search") return new Response(linkingTo(words || "https://blog.example/post"));
    const feed = '<link rel="alternate" type="application/rss+xml" href="https://target.example/search">';
    return new Response(`<html><meta property="og:image" content="${PICTURE}">${feed}`, {
      headers: { "content-type": "text/html" },
    });
  },
});
const sourceAt = (url: string) => ({ url: `${url}?q={q}`, format: "feed", params: { q: { default: "" } } });
const sources = {
  search: sourceAt("https://api.example/search"),
  go: sourceAt("https://api.example/go"),
  script: sourceAt("https://script.google.com/go"),
};

/** The first item's picture, once every page has been read. */
async function pictureAt(pad, path: string, init = {}) {
  await pad.ask(path, init);
  await pad.settle();
  return (await pad.ask(path, init)).body.items.at(0).image;
}

const callsOfTarget = async (
  pad,
) => (await pad.settle(), pad.calls().filter((call) => call.startsWith("https://target.")));

Deno.test("neither a sample's host nor a source's value leads a closed instance to a stranger's address", async () => {
  for (const allow of ["", "allowed.example"]) {
    using pad = await closedPad(WEB, { sources, allow });
    await pad.save("sample", { source: "sample-social", pictures: "pages" });
    await pad.save("merge", { url: "source:sample-social https://api.example/search", pictures: "pages" });
    const named = [["sample-social", `service=${TARGET}`], ["search", `q=${TARGET}`], ["go", `q=${TARGET}`]];
    const paths = [
      ...named.flatMap(([name, query]) => {
        const url = `url=${encodeURIComponent(`source:${name}?${query}`)}`;
        return [
          `/sources/${name}?${query}`,
          `/sources/${name}/feed?${query}`,
          `/embed?source=${name}&params=${encodeURIComponent(query)}`,
          ...["/feed", "/feed.rss", "/embed"].map((path) => `${path}?${url}`),
          `/feed?url=source:search&${url}`,
        ];
      }),
      ...["sample", "merge"].flatMap((name) => ["", ".js", ".json", ".rss"].map((end) => `/w/${name}${end}?`)),
      ...["page", `go?q=${TARGET}`, `search?q=${TARGET}`].map((path) => `/feed?url=https://allowed.example/${path}`),
    ];
    for (const path of paths) {
      const { status } = await pad.ask(`https://target.example${path}&pictures=pages`);
      assert(status === 200 || status === 403, `${status} for ${path}`);
      assertEquals(await callsOfTarget(pad), [], path);
    }
  }
});

Deno.test("pages are still read for the owner, a saved widget, an allowed host and a source without values", async () => {
  using pad = await closedPad(WEB, { sources });
  const path = `/sources/search?pictures=pages&q=${TARGET}`;
  await pad.save("own", { source: "search", params: `q=${TARGET}`, pictures: "pages" });
  await pad.save("merge", { url: "https://api.example/search source:sample-social", pictures: "pages" });
  assertEquals(await pictureAt(pad, path, { headers: AS_OWNER }), PICTURE);
  assertEquals(await pictureAt(pad, "/w/own.json"), PICTURE);
  await pictureAt(pad, "/w/merge.json");
  assert((await pad.ask("/w/merge.json")).text.includes(PICTURE));
  assertEquals(await pictureAt(pad, "/sources/search?pictures=pages"), PICTURE);
  assertEquals(await pictureAt(pad, path), undefined);
  using allowing = await closedPad(WEB, { sources, allow: "target.example" });
  assertEquals(await pictureAt(allowing, path), PICTURE);
});

Deno.test("a source follows a stranger's redirect only to its own hosts and allowed ones, and the owner's anywhere", async () => {
  using pad = await closedPad(WEB, { sources, allow: "allowed.example" });
  const via = (host: string, source = "go") => `/sources/${source}?q=https://${host}/search`;
  await pad.save("far", { source: "go", params: "q=https://target.example/search" });
  const followed = [via("www.api.example"), via("allowed.example"), via("script.googleusercontent.com", "script")];
  const refused = [via("target.example"), via("api.example:8443"), via("script.googleusercontent.com")];
  for (const path of [...refused, ...followed, "/w/far.json", ...refused]) {
    assertEquals(await pad.titles(path), refused.includes(path) ? "forbidden_target" : "A", path);
  }
  assertEquals(await pad.titles(refused[1], { headers: AS_OWNER }), "A");
  using open = await closedPad(WEB, { sources, ownerKey: undefined });
  assertEquals(await open.titles(refused[0]), "A");
});

Deno.test("a stranger's call of a source stays confined in a shard, and shares its minInterval with the owner's", () => {
  const paced = { go: { ...sources.go, minInterval: 1 } };
  const { catalog } = serviceOn(denoHost(() => {}), { ownerKey: KEY, sources: paced });
  const resources = [..."abcdef"].flatMap((q) => [catalog, catalog.owners].map((of) => of.feedAt(`source:go?q=${q}`)));
  assertEquals(new Set(resources.map((resource) => shardOfResource(resource, catalog))).size, 1);
  assertEquals(
    resources.map(({ descriptor }) => catalog.resourceFrom(descriptor).key),
    resources.map(({ key }) => key),
  );
});
