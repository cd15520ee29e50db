// Whoever has asked before, or asks at the same time, an allowed caller gets what an instance with no past would give.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { scratchFolder, testApp, upstreamOf } from "../support/app.ts";
import { fakeCloud } from "../support/cloud.ts";
import { TESTS_ALL_HOSTS } from "../support/hosts.ts";
import { lengthenWaits } from "../support/long-waits.js";
import { startMeteredWorker } from "../support/metered-worker.ts";
import { pageWithPicture } from "../support/visits.ts";

const SEED = 20261224;
/** Enough for the dearest request: three feeds, one of them found through a page, and three pictures. */
const RATE = 10;
const SITE = { origin: "https://site.example" };
const VARIABLES = { FEEDPAD_ORIGINS: "site.example", FEEDPAD_RATE: RATE };

/** `failing` works until the clock first moves, and is then served from its stale copy. `page` needs a feed search. */
const ADDRESSES = ["first", "second", "failing", "page", "missing", "broken"];
const query = fc.record({
  addresses: fc.shuffledSubarray(ADDRESSES, { minLength: 1, maxLength: 3 }),
  pictures: fc.boolean(),
});
/** Callers can only affect each other where they meet. */
const mostlyFirst = fc.constantFrom(0, 0, 0, 1);
/** A number is how many upstream calls a caller from an allowed site has left. */
const ask = fc.record({
  caller: fc.constantFrom("allowed", "allowed", "stranger", 0, 1),
  query: mostlyFirst,
  isolate: mostlyFirst,
});
const step = fc.oneof(
  { weight: 6, arbitrary: fc.array(ask, { minLength: 1, maxLength: 3 }) },
  { weight: 1, arbitrary: fc.constant("copies expire") },
  { weight: 1, arbitrary: fc.constant("memory is lost") },
);

const asking = (...callers) => callers.map((caller) => ({ caller, query: 0, isolate: 0 }));
/** Faults that releases have had: a refused merge was kept, and a refused feed search was shared. */
const EXAMPLES = [
  [[{ addresses: ["failing", "first"] }], [asking("stranger"), asking("allowed")]],
  [[{ addresses: ["page"] }], [asking(1, "allowed")]],
];

function publisher() {
  const site = upstreamOf(({ url, headers }) => {
    const name = url.split("/").at(-1);
    const isDown = name === "failing" && site.edition > 1 && headers.get("user-agent") !== "reference";
    if (isDown || name === "broken" || name === "missing") {
      return new Response("", { status: name === "missing" ? 404 : 500 });
    }
    if (name === "page") return new Response('<html><link rel="alternate" type="application/rss+xml" href="found">');
    if (name === "post") return pageWithPicture(url);
    const title = `${name}, edition ${name === "failing" ? 1 : site.edition}`;
    return new Response(`<rss><channel><item><title>${title}</title><link>${url}/post</link></item></channel></rss>`);
  });
  return Object.assign(site, { edition: 1 });
}

async function checkCallers(usualRuns: number, host) {
  const numRuns = Number(Deno.env.get("FEEDPAD_TEST_RUNS")) || usualRuns;
  using _waits = lengthenWaits();
  await using site = publisher();
  const seen = { refused: 0, compared: 0, pictured: 0 };
  let serial = 0;
  const newClient = () => `198.18.${++serial >> 8}.${serial & 255}`;
  const read = async (response) => JSON.stringify([response.status, await response.json()]);

  const withNoPast = async (path: string) => read(await testApp({ userAgent: "reference" }).get(path));

  async function clientWith(callsLeft: number) {
    const client = newClient();
    const urls = Array.from({ length: RATE - callsLeft }, (_, i) => `url=${site.origin}/${client}/${i}`);
    await read(await host.get(`/feed?${urls.join("&")}`, SITE, client, 0));
    return client;
  }

  async function play(queries, steps) {
    const folder = `${site.origin}/${++serial}`;
    const paths = queries.map(({ addresses, pictures }) =>
      `/feed?${addresses.map((name) => `url=${folder}/${name}`).join("&")}${pictures ? "&pictures=pages" : ""}`
    );
    const references = {};
    const get = async (...request) => read(await host.get(...request));
    const anyEdition = (answer: string) => answer.replace(/edition \d+/g, "");

    site.edition = 1;
    await get(`/feed?url=${folder}/failing`, SITE, newClient(), 0);
    for (const asks of steps) {
      if (asks === "copies expire") site.edition++, await host.advance(301);
      if (asks === "memory is lost") await host.forget();
      if (!Array.isArray(asks)) continue;
      const clients = await Array.fromAsync(asks, ({ caller }) => caller >= 0 ? clientWith(caller) : newClient());
      const answers = await Promise.all(
        asks.map(({ caller, query, isolate }, i) =>
          get(paths[query], caller === "stranger" ? {} : SITE, clients[i], isolate)
        ),
      );
      await host.settle();
      for (const [i, { caller, query, isolate }] of asks.entries()) {
        seen.refused += Number(/forbidden_origin|rate_limited/.test(answers[i]));
        if (caller !== "allowed") continue;
        const expected = await (references[`${query} ${site.edition}`] ??= withNoPast(paths[query]));
        // A stale copy may be served while it is refreshed. Once that has ended, the edition must be right too.
        assertEquals(anyEdition(answers[i]), anyEdition(expected));
        const again = await get(paths[query], SITE, newClient(), isolate);
        assertEquals(again, expected);
        seen.compared++;
        seen.pictured += Number(expected.includes(".jpg"));
      }
    }
  }

  const steps = fc.array(step, { minLength: 4, maxLength: 7 });
  await fc.assert(fc.asyncProperty(fc.tuple(query, query), steps, play), {
    seed: SEED,
    examples: EXAMPLES,
    numRuns,
    endOnFailure: true,
  });
  assert(Object.values(seen).every((count) => count >= numRuns / 2), JSON.stringify(seen));
}

Deno.test("Deno: an allowed caller's answer never depends on who asked before", async () => {
  using kv = await Deno.openKv(":memory:");
  let [offset, pads] = [0, []];
  const instance = () => testApp({ kv, origins: "site.example", rate: RATE, host: { now: () => Date.now() + offset } });
  const settle = () => Promise.all(pads.map((pad) => pad.settle()));
  await checkCallers(20, {
    // A client's rate is kept by one instance, so all callers go to the same one.
    get: (path, headers, client) => (pads[0] ??= instance()).get(path, headers, client),
    advance: (seconds) => offset += seconds * 1000,
    forget: () => settle().then(() => pads = []),
    settle,
  });
  await settle();
});

Deno.test("Workers, with the objects stood in for: the same holds", async () => {
  await using cloud = fakeCloud(VARIABLES);
  let isolates = [];
  await checkCallers(20, {
    get: (path, headers, client, i) =>
      (isolates[i] ??= cloud.isolate()).get(path, { ...headers, "cf-connecting-ip": client }),
    advance: cloud.advance,
    forget: () => cloud.settle().then(() => (cloud.hibernate(), isolates = [])),
    settle: cloud.settle,
  });
});

Deno.test("Workers: the same holds on Cloudflare's runtime", { ignore: !TESTS_ALL_HOSTS }, async () => {
  using folder = scratchFolder();
  await using worker = await startMeteredWorker(VARIABLES, folder.path);
  await worker.lengthenWaits();
  await checkCallers(8, {
    get: (path, headers, client, i) =>
      fetch(worker.origin + path, { headers: { ...headers, "cf-connecting-ip": client, "x-isolate": i } }),
    advance: worker.advance,
    forget: worker.forget,
    settle: worker.usage,
  });
});
