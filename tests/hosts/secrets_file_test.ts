// The manual's ways to write a secret, as wrangler itself reads them.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { scratchFolder } from "../support/app.ts";
import { run, TESTS_ALL_HOSTS, withNode22, wrangler } from "../support/hosts.ts";
import { codeBlocks } from "../support/manual.ts";

const options = { ignore: !TESTS_ALL_HOSTS };

/** The secrets that the manual's command would upload from that `.dev.vars`, in a shell that has `TAKEN`. */
async function deployedFrom(text: string) {
  using folder = scratchFolder();
  const files = {
    ".dev.vars": text,
    "main.mjs": "export default { fetch() {} };",
    "wrangler.json": JSON.stringify({ name: "secrets", main: "main.mjs", compatibility_date: "2025-01-01" }),
  };
  for (const [name, data] of Object.entries(files)) Deno.writeTextFileSync(join(folder.path, name), data);
  const [, , , ...args] = codeBlocks("docs/deploying.md", "sh")[0].trim().split(" ");
  const shell = await withNode22({ XDG_CONFIG_HOME: join(folder.path, "config"), TAKEN: "the shell's" });
  await run(wrangler(...args, "--dry-run", "--outfile", "upload"), { ...shell, cwd: folder.path });
  const { bindings } = JSON.parse(/^\{.*\}/m.exec(Deno.readTextFileSync(join(folder.path, "upload")))[0]);
  return Object.fromEntries(bindings.map(({ name, text }) => [name, text]));
}

Deno.test("the manual's quoted secret is deployed whole, and bare ones fare as it warns", options, async () => {
  const [example] = codeBlocks("docs/deploying.md", "ini");
  assertEquals(await deployedFrom(`${example}\nCUT=a#b\nEXPANDED=a$TAKEN\nTAKEN=ours\n`), {
    PAD_TOKEN: "a#b$c",
    CUT: "a",
    EXPANDED: "athe shell's",
    TAKEN: "the shell's",
  });
});

Deno.test("a secrets file in JSON is deployed as it is", options, async () => {
  const everySign = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
  const secrets = { TAKEN: "ours", SIGNS: everySign, AWKWARD: "\\$TAKEN ${TAKEN} \\n\n\u00e9" };
  assertEquals(await deployedFrom(JSON.stringify(secrets)), secrets);
});
