import { scratchFolder } from "./app.ts";
import { HOSTS, TESTS_ALL_HOSTS } from "./hosts.ts";

/**
 * Lets a file's tests share one instance on each host, since starting one takes longer than most tests do. Node and
 * Workers are among the hosts where FEEDPAD_TEST_ALL is set.
 *
 * `setUp` runs before a host's first test, and each of that host's tests is given its result. It gets:
 * - `start(settings)`, which starts the instance. Another call kills it, and starts it again on the same store.
 * - `use(server)`, which gives the server back, and stops it when the file's tests have ended.
 * - `folder`, the path of the instance's own folder.
 *
 * ```ts ignore
 * async function setUp({ start, use }) {
 *   return { upstream: use(upstreamOf(rss("A"))), service: await start({ FEEDPAD_TTL: "0" }) };
 * }
 *
 * for (const { test } of eachHost(setUp)) {
 *   test("a feed is served", async ({ service, upstream }) => {
 *     assertEquals(titlesOf(await (await fetch(service.origin + upstream.path)).json()), ["A"]);
 *   });
 * }
 * ```
 *
 * Beside `test`, each entry has the `host`'s name, and `shared()`, which gives the same result to a `browserTest`. A
 * test that needs an instance of its own starts one with `HOSTS[host]`.
 */
export function eachHost(setUp) {
  return Object.keys(HOSTS).filter((host) => host === "Deno" || TESTS_ALL_HOSTS).map((host) => {
    const stack = new AsyncDisposableStack();
    Deno.test.afterAll(() => stack.disposeAsync());

    async function prepare() {
      const folder = stack.use(scratchFolder()).path;
      let service;
      const start = async (settings = {}) => {
        await service?.stop("SIGKILL");
        return service = stack.use(await HOSTS[host](settings, folder));
      };
      return await setUp({ start, folder, use: (server) => stack.use(server) });
    }

    let prepared;
    const shared = () => prepared ??= prepare();
    const test = (name: string, run) =>
      Deno.test(`${host}: ${name}`, { sanitizeOps: false, sanitizeResources: false }, async () => run(await shared()));
    return { host, test, shared };
  });
}
