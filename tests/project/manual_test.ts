import { assert, assertEquals } from "@std/assert";
import { posix } from "node:path";
import * as loader from "../../lib/mod.ts";
import { ERROR_STATUS } from "../../lib/util/errors.ts";
import { parseConfig } from "../../lib/sources/named/config-file.ts";
import { SETTING_KINDS } from "../../lib/service/settings.ts";
import { variableOf } from "../../hosts/environment.ts";
import { PAGE_SCRIPTS } from "../../routes/bundles/site.ts";
import { filesIn, read } from "../../tools/build/files.ts";
import { fakeNetwork, testApp } from "../support/app.ts";
import { codeBlocks, MANUAL } from "../support/manual.ts";
import { KEY } from "../support/owner.ts";

const missingFrom = (page: string, names: string[]) => names.filter((name) => !read(page).includes(`\`${name}`));

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );

Deno.test("every link in the manual leads somewhere, and the README leads to every page", () => {
  const files = [...filesIn("docs"), "README.md", "LICENSE"];
  const linksOf = (page: string) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
      file: path ? posix.join(posix.dirname(page), path) : page,
      anchor,
    }));
  const broken = MANUAL.flatMap(linksOf)
    .filter(({ file, anchor }) => !files.includes(file) || (anchor && !anchorsOf(file).includes(anchor)));
  assertEquals(broken, []);
  assertEquals(MANUAL.filter((page) => !linksOf("README.md").some(({ file }) => file === page)), ["README.md"]);
});

Deno.test("the manual names every setting, error, counter, route and export of the loader", async () => {
  const { json } = testApp();
  const variables = filesIn("routes").flatMap((path) => read(path).match(/FEEDPAD_[A-Z_]+/g) ?? []);
  const settings = SETTING_KINDS.map(([name]) => name);
  assertEquals(missingFrom("docs/settings.md", [...variables, ...settings.map(variableOf)]), []);
  assertEquals(missingFrom("docs/library.md", settings), []);
  const errors = Object.entries(ERROR_STATUS);
  assertEquals(
    errors.filter(([code, status]) => !RegExp(`\`${code}\` +\\| ${status} `).test(read("docs/routes.md"))),
    [],
  );
  const { paths } = await json("/openapi.json");
  const routes = Object.keys(paths).filter((path) => !path.startsWith("/sources/"));
  assertEquals(missingFrom("docs/routes.md", Object.keys(await json("/health"))), []);
  assertEquals(missingFrom("docs/migrating.md", missingFrom("docs/routes.md", routes)), []);
  assertEquals(Object.keys(loader).filter((name) => !RegExp(`\`(new )?${name}\\b`).test(read("docs/loader.md"))), []);
});

Deno.test("the page on the architecture names every folder of lib/ and routes/, and only files that exist", () => {
  const files = ["hosts", "lib", "routes", "tests"].flatMap(filesIn);
  const named = read("docs/architecture.md").match(/(?<=`)[\w/.-]+(\/|\.ts)(?=`)/g);
  const exists = (name: string) => files.some((path) => `/${path}`.includes(`/${name}`));
  assertEquals(named.filter((name) => !exists(name)), []);
  const folders = new Set(files.flatMap((path) => /^lib\/\w+\/|(?<=^routes\/)\w+\//.exec(path) ?? []));
  assertEquals([...folders].filter((folder) => !named.includes(folder)), []);
});

Deno.test("the manual's config serves its source", async () => {
  const [config] = codeBlocks("docs/settings.md", "json");
  const network = fakeNetwork(
    { "geo.example": ["93.184.216.34"] },
    () => new Response("<ResultSet><Result/></ResultSet>"),
  );
  const pad = testApp({ ...parseConfig(config, "the manual"), secrets: { GEO_KEY: "key-1234" } }, network);
  assertEquals(await pad.json("/sources/geocode?location=Oslo"), { Result: [""] });
  assertEquals(network.sent.map(({ url }) => url.href), ["https://geo.example/v1/find?q=Oslo&key=key-1234"]);
});

Deno.test("the bold words in the owner's pages are whole labels on the builder's screens", async () => {
  const { app } = testApp({ ownerKey: KEY });
  const screens = await Promise.all(["/", "/widgets"].map(async (path) => await (await app.request(path)).text()));
  const texts = [
    ...screens.flatMap((screen) => screen.split(/<[^>]*>/)),
    ...Object.values(PAGE_SCRIPTS).flatMap((script) => script.split('"')),
  ];
  const labels = new Set(texts.map((text) => text.trim().replace(/\.$/, "")));
  for (const page of ["docs/start.md", "docs/recipes.md"]) {
    const bold = [...read(page).matchAll(/\*\*(.+?)\*\*/gs)].map(([, words]) => words.replace(/\s+/g, " "));
    assertEquals([page, bold.length > 10, bold.filter((words) => !labels.has(words))], [page, true, []]);
  }
});

Deno.test("the manual stays under 24,000 words, as wc -w counts them", () => {
  const words = MANUAL.flatMap((page) => read(page).match(/\S+/g) ?? []).length;
  assert(words < 24_000, `The manual has ${words} words. Cut what no user needs, and what is said twice.`);
});
