import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { spawnServer, startService } from "../../tests/support/process.ts";
import { serve } from "../../tests/support/serve.ts";
import { installPeers, record, requestsPerSecond, SERVER_CORE } from "./load.ts";
import { startNginx } from "./nginx.ts";
import { compare } from "./rounds.ts";

const BARE_SERVER = fileURLToPath(new URL("bare-server.ts", import.meta.url));

/** Cache hits of a 50 KB answer, gzipped, with a new callback in each request. */
export async function benchHit(scratch: string, rounds: number) {
  installPeers();
  const bodyPath = join(scratch, "body.gz");
  await using upstream = serve(() => new Response(generatedRss(20)));
  await using feedpad = await startService({ FEEDPAD_TTL: "3600" }, { prefix: SERVER_CORE });
  const path = `/feed?url=${encodeURIComponent(`${upstream.origin}/feed.xml`)}`;
  const { body, headers, plainSize } = await record(`${feedpad.origin}${path}&callback=jQuery3711_1700000000`);
  Deno.writeFileSync(bodyPath, body);

  const startBare = (sent) => {
    const [program, ...args] = [
      ...SERVER_CORE,
      Deno.execPath(),
      "run",
      "--no-config",
      "-NR",
      BARE_SERVER,
      bodyPath,
      JSON.stringify(sent),
    ];
    return spawnServer(new Deno.Command(program, { args, stdout: "piped", stderr: "piped" }));
  };
  await using bare = await startBare(headers);
  await using barest = await startBare({ "content-type": headers["content-type"], "content-encoding": "gzip" });
  await using nginxSame = await startNginx(scratch, feedpad.origin, 6, SERVER_CORE);
  await using nginxFast = await startNginx(scratch, feedpad.origin, 1, SERVER_CORE);
  const sizes = await Promise.all(
    [nginxSame, nginxFast].map(async ({ origin }) => (await record(origin + path)).body.length),
  );

  const servers = {
    feedpad,
    "Deno.serve, same body and headers": bare,
    "Deno.serve, same body, two headers": barest,
    [`nginx, gzip level 6 (${sizes[0]} B)`]: nginxSame,
    [`nginx, gzip level 1 (${sizes[1]} B)`]: nginxFast,
  };
  const measures = Object.entries(servers).map((
    [name, { origin }],
  ) => [name, () => requestsPerSecond(origin + path, scratch)]);
  await compare(
    `Cache hits, ${plainSize} B gzipped to ${body.length} B`,
    "req/s",
    rounds,
    Object.fromEntries(measures),
  );
  if (upstream.requests.length !== 1) throw new Error(`Expected one upstream call, saw ${upstream.requests.length}`);
}
