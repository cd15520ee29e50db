// On every host, an upstream's passing fault does not cost the good copy.
import { assert, assertEquals } from "@std/assert";
import { sleep } from "../../lib/util/timing.ts";
import { feedPath, rss, titlesOf, upstreamOf } from "../support/app.ts";
import { eachHost } from "../support/each-host.ts";
import { WHOLE_FEEDS } from "../support/whole-feeds.ts";

const RDF = WHOLE_FEEDS["RSS 1.0"];
const CUT_RDF = RDF.slice(0, RDF.indexOf("</title>", RDF.indexOf("<item>")) + "</title>".length);
const ALL = "Clay,Glaze,Fire";

/** An instance whose copies are never fresh, with one upstream whose `answers` a test sets by their path. */
async function setUp({ start, use }) {
  const answers = {};
  const upstream = use(
    upstreamOf((request) => answers[new URL(request.url).pathname]?.(request) ?? new Response("", { status: 404 })),
  );
  const sources = { named: { url: `${upstream.origin}/named/{name}`, format: "feed" } };
  const service = await start({
    FEEDPAD_ALLOW_PRIVATE: upstream.host,
    FEEDPAD_CONFIG: JSON.stringify({ sources }),
    FEEDPAD_TTL: "0",
  });
  const callsTo = (path: string) => upstream.requests.filter(({ url }) => url.pathname === path).length;
  const titlesAt = async (path: string) => {
    const route = path.startsWith("/named/")
      ? `/sources/named?name=${path.slice(7)}`
      : feedPath(upstream.origin + path);
    const answer = await (await fetch(service.origin + route)).json();
    return answer.error?.message ?? titlesOf(answer).join();
  };
  /** Every answer that a path gives until one that `isLast`. */
  const answersUntil = async (path: string, isLast: (titles: string) => boolean) => {
    const seen = new Set();
    for (const deadline = Date.now() + 60_000;; await sleep(100)) {
      const titles = await titlesAt(path);
      seen.add(titles);
      if (isLast(titles)) return [...seen];
      assert(Date.now() < deadline, `${path} still gives ${titles}`);
    }
  };
  return { answers, callsTo, titlesAt, answersUntil };
}

/** A handler that gives each answer once, and the last from then on. */
const inTurn = (...bodies) => () => {
  const body = bodies.length > 1 ? bodies.shift() : bodies[0];
  return body === 404 ? new Response("", { status: 404 }) : new Response(body);
};

for (const { test } of eachHost(setUp)) {
  test("one 404 does not swap a page's posts for its comments", async ({ answers, titlesAt, answersUntil }) => {
    const links = ["/feed/", "/comments/feed/"].map((href) =>
      `<link rel=alternate type=application/rss+xml href="${href}">`
    );
    answers["/"] = inTurn(`<html>${links.join("")}`);
    answers["/feed/"] = inTurn(rss("Post"), 404, rss("New post"));
    answers["/comments/feed/"] = inTurn(rss("Comment"));
    assertEquals(await titlesAt("/"), "Post");
    const seen = await answersUntil("/", (titles) => titles !== "Post");
    assertEquals(seen, ["Post", "New post"]);
  });

  test("RSS 1.0 that is cut after its channel does not replace the whole copy", async ({ answers, answersUntil }) => {
    await Promise.all(["/rdf", "/named/rdf"].map(async (path) => {
      answers[path] = inTurn(RDF, CUT_RDF, rss("Later"));
      assertEquals(await answersUntil(path, (titles) => titles !== ALL), [ALL, "Later"], path);
    }));
  });

  test("a first fetch that was cut short is fetched again in full", async ({ answers, callsTo, answersUntil }) => {
    for (const path of ["/etag", "/named/etag"]) {
      const [whole, headers] = [WHOLE_FEEDS["RSS 2.0"], { etag: '"1"' }];
      let confirmed = 0;
      answers[path] = (request) =>
        request.headers.has("if-none-match")
          ? (confirmed++, new Response(null, { status: 304, headers }))
          : new Response(callsTo(path) === 1 ? whole.slice(0, whole.indexOf("\n<item>")) : whole, { headers });
      assertEquals(await answersUntil(path, () => confirmed > 0), ["Clay", ALL], path);
    }
  });

  test("a cookie with commas in it goes back as one", async ({ answers, titlesAt }) => {
    const cookies = ["consent=ads=0,stats=1; Path=/", "list=a, b=c"].map((cookie) => ["set-cookie", cookie]);
    answers["/gate"] = () => new Response(null, { status: 302, headers: [["location", "/behind"], ...cookies] });
    answers["/behind"] = ({ headers }) => new Response(rss(headers.get("cookie")));
    assertEquals(await titlesAt("/gate"), "consent=ads=0,stats=1; list=a, b=c");
  });
}
