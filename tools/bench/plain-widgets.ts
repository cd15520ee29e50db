// Saved widgets that have no search, filters or sorting, beside the release that had no such controls.
import { join } from "node:path";
import { ROOT } from "../build/files.ts";
import { generatedCalendar } from "../../tests/support/calendars.ts";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { clientAt, KEY } from "../../tests/support/owner.ts";
import { startService } from "../../tests/support/process.ts";
import { serve } from "../../tests/support/serve.ts";
import { FEED_COUNT, FEED_NUMBER, fillCache, installPeers, requestsPerSecond, SERVER_CORE } from "./load.ts";
import { compare, compareTimes, timeOf } from "./rounds.ts";
import { directory } from "./search.ts";
import { checkOut } from "./start.ts";

const RELEASE = "3fce368";
const READS_A_ROUND = 10;
/** The paths of each kind of widget's addresses. */
const MIX = [["blog"], ["blog", "blog/2", "blog/3"], ["calendar"], ["sheet.csv"]];

export async function benchPlainWidgets(scratch: string, rounds: number) {
  installPeers();
  const documents = { blog: generatedRss(20), calendar: generatedCalendar(200, Date.now()), sheet: directory(300) };
  await using upstream = serve(({ url }) =>
    new Response(documents[/blog|calendar|sheet/.exec(url)[0]].replace(/Generated|Club|Member 1/, url))
  );
  await using stack = new AsyncDisposableStack();
  const roots = { now: ROOT, "release 0.2.0": await checkOut(RELEASE, scratch) };
  const [hits, firstReads] = [{}, {}];
  for (const [name, root] of Object.entries(roots)) {
    const settings = { FEEDPAD_TTL: "3600", FEEDPAD_OWNER_KEY: KEY, FEEDPAD_DATA: join(scratch, `${name}.sqlite`) };
    const { origin } = stack.use(await startService(settings, { prefix: SERVER_CORE, main: join(root, "main.ts") }));
    const pad = clientAt(origin);
    let count = 0;
    /** Saves the next widget of the mix, as that release's builder would, and gives its script's path. */
    const saveNext = async () => {
      const url = MIX[count % MIX.length].map((path) => `${upstream.origin}/${count}/${path}`).join(" ");
      await pad.save(`w${count}`, { url, limit: "6", fields: "shown", ...root === ROOT && { publish: "shown" } });
      return `/w/w${count++}.js`;
    };
    await Array.fromAsync({ length: FEED_COUNT }, saveNext);
    const scripts = `${origin}/w/w${FEED_NUMBER}.js`;
    await fillCache(scripts);
    hits[name] = () => requestsPerSecond(scripts, scratch, { hasCallbacks: false });
    firstReads[name] = async () => {
      const paths = await Array.fromAsync({ length: READS_A_ROUND * MIX.length }, saveNext);
      const ms = await timeOf(() => Array.fromAsync(paths, (path) => pad.ask(path)));
      for (const path of paths) await pad.owner(`widgets/${path.slice(3, -3)}`, "DELETE");
      return ms / paths.length;
    };
  }
  await compare(`Hits on ${FEED_COUNT} scripts of blogs, merges, calendars and sheets`, "req/s", rounds, hits);
  await compareTimes("The first read of such a widget", rounds, firstReads);
}
