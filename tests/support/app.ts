import { BackgroundWork } from "../../hosts/background.ts";
import { denoHost } from "../../hosts/deno/host.ts";
import { KvStore } from "../../hosts/deno/kv/store.ts";
import { buildApp, serviceOn } from "../../routes/app.ts";
import { serve } from "./serve.ts";

/** RSS with one item for each title. */
export const rss = (...titles: string[]) =>
  `<rss version="2.0"><channel><title>Blog</title><link>https://blog.example/</link>${
    titles.map((title, i) => `<item><title>${title}</title><link>https://blog.example/${i}</link></item>`).join("")
  }</channel></rss>`;

export const titlesOf = (feed) => feed.items.map((item) => item.title);

export const feedPath = (url: string, rest = "") => `/feed?url=${encodeURIComponent(url)}${rest}`;

/** The app on a clock that `advance` moves, reaching loopback and keeping its log. `host` replaces parts of Deno's. */
export function testApp({ kv, host, ...options } = {}, transport?) {
  let offset = 0;
  const lines: string[] = [];
  const background = new BackgroundWork();
  const service = serviceOn({
    ...denoHost(background.add),
    now: () => Date.now() + offset,
    openStore: kv && ((context) => new KvStore(() => kv, context)),
    ...transport && { transport },
    ...host,
  }, { allowPrivate: "127.0.0.1", rate: 0, log: (line) => lines.push(line), ...options });
  const app = buildApp(service);
  const get = async (path: string, headers = {}, address = "192.0.2.1") =>
    await app.request(path, { headers }, { remoteAddr: { hostname: address } });
  return {
    app,
    lines,
    get,
    json: async (...request: Parameters<typeof get>) => (await get(...request)).json(),
    advance: (seconds: number) => offset += seconds * 1000,
    settle: () => background.settle(),
  };
}

/** An upstream whose `answer` a test can change: a body, or a handler. */
export function upstreamOf(answer) {
  const server = serve((request) =>
    typeof upstream.answer === "function" ? upstream.answer(request) : new Response(upstream.answer)
  );
  const upstream = { ...server, answer, url: `${server.origin}/feed.xml`, path: feedPath(`${server.origin}/feed.xml`) };
  return upstream;
}

/** A handler that answers only when its caller has gone. */
export const hang = (request: Request) =>
  new Promise((resolve) => request.signal.addEventListener("abort", () => resolve(new Response())));

/** A network that opens no socket. `addresses` stands for DNS, and `sent` lists what would have gone out. */
export function fakeNetwork(addresses: Record<string, string[]>, answer: (url: URL) => Response | Promise<Response>) {
  const sent = [];
  return {
    sent,
    resolve: (hostname: string) => Promise.resolve(addresses[hostname]),
    async send(request) {
      sent.push(request);
      const response = await answer(request.url);
      return {
        status: response.status,
        header: (name) => response.headers.get(name) ?? undefined,
        body: response.body ?? [],
      };
    },
  };
}

/** A loopback server that writes raw bytes and hangs up, for answers that no HTTP server would send. */
export function rawServer(reply: () => string) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const done = (async () => {
    for await (using connection of listener) {
      await connection.read(new Uint8Array(4096));
      await connection.write(new TextEncoder().encode(reply()));
    }
  })();
  return { url: `http://127.0.0.1:${listener.addr.port}/`, [Symbol.asyncDispose]: () => (listener.close(), done) };
}

/** A folder that is removed again, for `using`. */
export function scratchFolder() {
  const path = Deno.makeTempDirSync({ prefix: "feedpad-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export const fixture = (name: string) => Deno.readTextFileSync(new URL(`../fixtures/${name}`, import.meta.url));
