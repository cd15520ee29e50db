import { assert, assertEquals } from "@std/assert";
import { serveSite } from "../site.ts";

/** For a browser in a `browserSandbox`. The test's own site, under another name, stands for any other host. */
export function proxyCases(test) {
  test("a request for any host but 127.0.0.1 ends at the proxy", async (page, { proxy }) => {
    await using site = serveSite();
    const url = `${site.origin.replace("127.0.0.1", "localhost")}/elsewhere`;
    await page.goto(site.origin);
    await page.evaluate((url) => fetch(url, { mode: "no-cors" }).then(() => {}), url);
    assertEquals(site.tries.size, 0);
    assert(proxy.requests.some((request) => request.url.href === url));
  });
}
