import { findChromium } from "./find-chromium.ts";

const executablePath = findChromium();
let launched;

export async function launch(options = {}) {
  const { chromium } = await import("playwright-core");
  // No name resolves, so a test page cannot reach past loopback.
  const args = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"];
  return chromium.launch({ executablePath, args, ...options });
}

Deno.test.afterAll(async () => await (await launched)?.close());

/** A test that gets a fresh Chromium page. One browser serves a whole file. Skipped where there is no Chromium. */
export function browserTest(name: string, run, contextOptions = {}) {
  Deno.test({ name, ignore: !executablePath, sanitizeOps: false, sanitizeResources: false }, async () => {
    const context = await (await (launched ??= launch())).newContext(contextOptions);
    try {
      await run(await context.newPage());
    } finally {
      await context.close();
    }
  });
}
