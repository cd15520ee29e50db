import { fakeNetwork, feedPath, testApp, titlesOf } from "./app.ts";

/** Every name resolves to one public address, to which no socket is opened. */
const ANY_HOST = new Proxy({}, { get: () => ["93.184.216.34"] });

/**
 * The app on a stand-in web. `pages` maps addresses, whole or as paths on notes.example, to a body, a status or a
 * handler, and a test may change it. The rest is 404.
 */
export function padOnWeb(pages, options = {}) {
  const nameOf = (url: URL) => url.href.replace(/^https:\/\/notes\.example\//, "/");
  const network = fakeNetwork(ANY_HOST, (url) => {
    const page = pages[nameOf(url)] ?? 404;
    if (typeof page === "function") return page(network.sent.at(-1));
    return typeof page === "number" ? new Response(null, { status: page }) : new Response(page);
  });
  const pad = testApp(options, network);
  /** The titles of the feed that an address leads to, or the error. */
  const read = async (address: string) => {
    const answer = await pad.json(feedPath(address.replace(/^\//, "https://notes.example/")));
    return answer.error ?? titlesOf(answer).join();
  };
  return {
    ...pad,
    read,
    /** What `read` gives once the copy has aged and its refresh has ended. */
    async refresh(address: string, seconds = 400) {
      pad.advance(seconds);
      await read(address);
      await pad.settle();
      return read(address);
    },
    /** The addresses that were called since this was last asked. */
    calls: () => network.sent.splice(0).map(({ url }) => nameOf(url)),
  };
}
