// The files of this folder hold cases for every browser. Each takes the function that declares a test in one of them.
import { sleep } from "../../../lib/util/timing.ts";
import { PATIENCE_MS } from "../../support/browsers/sandbox.ts";
import { errorsOf, servePad, serveSite } from "../site.ts";

/** WebDriver's classic protocol reports no errors, so the page lists its own. */
const ERROR_LOG = `<script nonce="n0">
  self.errors = [];
  addEventListener("error", (event) => errors.push(event.error?.message ?? event.message));
  addEventListener("unhandledrejection", (event) => errors.push(event.reason.message));
  addEventListener("securitypolicyviolation", (event) => errors.push(event.violatedDirective));
</script>`;

/** Opens `html` as the site's page, and gives a function that lists its errors so far. */
export async function open(page, site, html: string) {
  const consoleErrors = page.on && errorsOf(page);
  site.html = ERROR_LOG + html;
  await page.goto(site.origin);
  return async () => consoleErrors ?? await page.evaluate(() => errors);
}

/** Declares tests on a page of another origin that has loaded /feedpad.js. */
export function onLoaderPage(test) {
  return (name: string, run, csp?: string) =>
    test(name, async (page) => {
      await using pad = servePad();
      await using site = serveSite();
      site.csp = csp;
      const errors = await open(
        page,
        site,
        `<script nonce="n0" crossorigin src="${pad.origin}/feedpad.js"></script><body>`,
      );
      await run({ page, site, pad, errors });
    });
}

/** Waits until `condition` gives something true. */
export async function until(condition) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!await condition()) {
    if (Date.now() > deadline) throw new Error(`Still false: ${condition}`);
    await sleep(20);
  }
}
