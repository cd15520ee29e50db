import { get } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { generatedRss } from "../../tests/support/generated-feed.ts";
import { spawnServer, startService } from "../../tests/support/process.ts";
import { serve } from "../../tests/support/serve.ts";
import { startNginx } from "./nginx.ts";
import { compare } from "./rounds.ts";

const SERVER_CORE = ["taskset", "-c", "0"];
const LOAD_CORE = ["taskset", "-c", "1"];
const BARE_SERVER = fileURLToPath(new URL("bare-server.ts", import.meta.url));
const NEW_CALLBACKS = `local n = 0
request = function() n = n + 1 return wrk.format(nil, wrk.path .. "&callback=jQuery371" .. n .. "_1700000000&_=" .. n) end`;

const succeeds = (command: string) => new Deno.Command("sh", { args: ["-c", command] }).outputSync().success;

function installPeers() {
  const present = "command -v wrk && command -v nginx && command -v taskset";
  const sudo = Deno.uid() === 0 ? "" : "sudo ";
  if (succeeds(present)) return;
  console.log("Installing wrk and nginx with apt-get.");
  if (succeeds(`${sudo}apt-get update && ${sudo}apt-get install -y wrk nginx-light util-linux && ${present}`)) return;
  throw new Error(
    "The cache benchmark needs Linux with wrk, nginx and taskset on PATH. Install them, and run it again.",
  );
}

async function record(url: string) {
  const response = await new Promise((resolve, reject) =>
    get(url, { headers: { "accept-encoding": "gzip" } }, resolve).on("error", reject)
  );
  const body = await buffer(response);
  const { date: _date, "content-length": _length, ...headers } = response.headers;
  return { body, headers, plainSize: gunzipSync(body).length };
}

async function requestsPerSecond(url: string, script: string) {
  const [program, ...args] = [
    ...LOAD_CORE,
    "wrk",
    "-t1",
    "-c32",
    "-d2s",
    "-H",
    "Accept-Encoding: gzip",
    "-s",
    script,
    url,
  ];
  const report = new TextDecoder().decode((await new Deno.Command(program, { args }).output()).stdout);
  const rate = /Requests\/sec:\s*([\d.]+)/.exec(report)?.[1];
  if (!rate || /Non-2xx|Socket errors/.test(report)) throw new Error(`wrk saw errors:\n${report}`);
  return Number(rate);
}

/** Cache hits of a 50 KB answer, gzipped, with a new callback in each request. */
export async function benchHit(scratch: string, rounds: number) {
  installPeers();
  const [script, bodyPath] = [join(scratch, "callbacks.lua"), join(scratch, "body.gz")];
  Deno.writeTextFileSync(script, NEW_CALLBACKS);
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
  ) => [name, () => requestsPerSecond(origin + path, script)]);
  await compare(
    `Cache hits, ${plainSize} B gzipped to ${body.length} B`,
    "req/s",
    rounds,
    Object.fromEntries(measures),
  );
  if (upstream.requests.length !== 1) throw new Error(`Expected one upstream call, saw ${upstream.requests.length}`);
}
