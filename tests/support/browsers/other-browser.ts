import { pageOf } from "./page.ts";
import { browserSandbox } from "./sandbox.ts";

/**
 * Gives a counterpart of `browserTest` for the browser that `launch` starts, whose one page serves a whole file. Its
 * tests run where FEEDPAD_TEST_ALL is set, and there they fail if the browser is missing.
 */
export function testsIn(browserName: string, launch) {
  let sandbox, launched;
  Deno.test.afterAll(() => sandbox?.[Symbol.asyncDispose]());
  return (name: string, run) => {
    const ignore = !Deno.env.get("FEEDPAD_TEST_ALL");
    Deno.test({ name: `${browserName}: ${name}`, ignore, sanitizeOps: false, sanitizeResources: false }, async () => {
      sandbox ??= browserSandbox();
      launched ??= launch(sandbox).then((driver) => ({ ...pageOf(driver), browserName }));
      await run(await launched, sandbox);
    });
  };
}
