// Saved records that the disk, or somebody's hand, has damaged.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { parseConfig } from "../../lib/sources/named/config-file.ts";
import { digestOf } from "../../lib/util/digest.ts";
import { rss, testApp, upstreamOf } from "../support/app.ts";
import { eachHost } from "../support/each-host.ts";
import { clientAt, closedPad, KEY } from "../support/owner.ts";

const WIDGET = { attributes: { source: "sample-photos", exclude: "private" } };
const RECORD = JSON.stringify(WIDGET);
const bytesOf = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));

const DAMAGED = {
  "bad-byte": bytesOf(RECORD.replace(":", ";")),
  "bad-filter": bytesOf(RECORD.replace("exclude", "exclxde")),
  "bad-utf8": bytesOf(RECORD.replace("private", "pr\xffvate")),
  "cut-by-zero": bytesOf(`${RECORD}\0}`),
  "empty": bytesOf(""),
  "json-null": bytesOf("null"),
  "no-attributes": bytesOf("{}"),
  "no-value": null,
  "number": bytesOf('{"attributes":{"url":5}}'),
};
const NAMES = Object.keys(DAMAGED);

/** Records of outages, for a widget whose only address is `url`. */
const damagedOutagesOf = (url: string) => [
  "{;",
  "null",
  ...['"x"', '{"since":"x"}', '{"since":1e99}'].map((outage) => `{"${digestOf(url)}":${outage}}`),
];

/** Saves whole widgets, and gives the rows to write beside and over them. */
async function rowsAfterSaving(pad, deadUrl: string) {
  const outages = damagedOutagesOf(deadUrl).map((record, i) => ["outages", `dead-${i}`, bytesOf(record)]);
  await pad.put("whole", WIDGET);
  for (const [, name] of outages) await pad.save(name, { url: deadUrl });
  return [...Object.entries(DAMAGED).map((entry) => ["widgets", ...entry]), ...outages];
}

async function copesWithDamage(pad) {
  const backup = await pad.owner("widgets");
  assertEquals(backup.body.error, undefined);
  const dead = [0, 1, 2, 3, 4].map((i) => `dead-${i}`);
  assertEquals([Object.keys(backup.body.widgets), backup.body.widgets.whole], [[...dead, "whole"], WIDGET]);
  assertEquals(backup.headers.get("feedpad-damaged"), NAMES.join(", "));
  const configured = testApp({ widgets: parseConfig(backup.text, "The backup").widgets });
  assertEquals([(await configured.get("/w/whole.json")).status, (await pad.ask("/w/whole.json")).status], [200, 200]);

  const { widgets, damaged } = (await pad.owner("status")).body;
  assertEquals([damaged, widgets.whole[0].last_error], [NAMES, null]);
  for (const name of NAMES) {
    const answers = [await pad.owner(`widgets/${name}`), await pad.ask(`/w/${name}.json`)];
    for (const { message } of [widgets[name][0].last_error, ...answers.map(({ body }) => body.error)]) {
      assertStringIncludes(message, `"${name}" is damaged`);
    }
  }
  for (const name of dead) {
    assertEquals([widgets[name][0].last_error.code, (await pad.ask(`/w/${name}/health`)).status], [
      "upstream_error",
      200,
    ]);
  }

  // The builder restores a widget that the list lacks with If-None-Match, and saves an open one with If-Match.
  const conditions = [{}, { "if-none-match": "*" }, { "if-match": '"as-it-was"' }];
  for (const [i, name] of NAMES.entries()) {
    const { status } = await pad.owner(
      `widgets/${name}`,
      ...i % 2 ? ["DELETE", undefined] : ["PUT", WIDGET],
      conditions[i % 3],
    );
    assertEquals([status, (await pad.ask(`/w/${name}.json`)).status], i % 2 ? [204, 404] : [200, 200], name);
  }
  assertEquals((await pad.owner("widgets")).headers.get("feedpad-damaged"), null);
}

async function setUp({ start, use, folder }) {
  const upstream = use(upstreamOf(() => new Response("", { status: 404 })));
  const settings = { FEEDPAD_OWNER_KEY: KEY, FEEDPAD_DATA: join(folder, "FeedpadWidgets.sqlite") };
  const first = await start(settings);
  const rows = await rowsAfterSaving(clientAt(first.origin), upstream.url);
  await first.stop("SIGKILL");
  const file = readdirSync(folder, { recursive: true }).find((name) =>
    /FeedpadWidgets(\/[\da-f]+)?\.sqlite$/.test(name)
  );
  const database = new DatabaseSync(join(folder, file));
  for (const row of rows) {
    database.prepare("INSERT OR REPLACE INTO feedpad_saved VALUES (?, ?, CAST(? AS TEXT))").run(...row);
  }
  database.close();
  return clientAt((await start(settings)).origin);
}

for (const { test } of eachHost(setUp)) {
  test(
    "a damaged widget is named and can be replaced or deleted, and the others are served and backed up",
    copesWithDamage,
  );
}

Deno.test("the same holds in Deno KV", async () => {
  using pad = await closedPad({});
  for (const [kind, name, value] of await rowsAfterSaving(pad, "https://notes.example/dead.xml")) {
    await pad.database.set(["feedpad-saved", kind, name], value);
  }
  await copesWithDamage(pad);
});

Deno.test("a widget that was read while whole is still served, and a damaged name stays out of the backup", async () => {
  using pad = await closedPad({ "/feed.xml": rss("A") });
  await pad.save("news", { url: "https://notes.example/feed.xml" });
  await pad.database.set(["feedpad-saved", "widgets", "news"], DAMAGED["bad-byte"]);
  await pad.database.set(["feedpad-saved", "widgets", "ne\nws"], bytesOf(RECORD));
  pad.advance(60);
  const { body, headers } = await pad.owner("widgets");
  assertEquals([await pad.titles("/w/news.json"), body, headers.get("feedpad-damaged")], [
    "A",
    { widgets: {} },
    "ne%0Aws, news",
  ]);
  assertEquals((await pad.owner("widgets/ne%0Aws", "DELETE")).status, 204);
});
