// Saved widgets when many saves come at once, and when their store is damaged.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { eachHost } from "../support/each-host.ts";
import { clientAt, closedPad, KEY } from "../support/owner.ts";

const widgetOf = (i: number) => ({ attributes: { source: "sample-photos", heading: `${i}` } });

async function setUp({ start, folder }) {
  const { origin } = await start({ FEEDPAD_OWNER_KEY: KEY, FEEDPAD_DATA: join(folder, "data") });
  return clientAt(origin);
}

async function savesAtOnce(pad) {
  const statusesOf = async (save) =>
    (await Promise.all(Array.from({ length: 60 }, (_, i) => save(i)))).map(({ status }) => status).sort();
  assertEquals(await statusesOf((i) => pad.put(`many-${i}`, widgetOf(i))), Array(60).fill(201));
  assertEquals(await statusesOf((i) => pad.put("one", widgetOf(i))), [...Array(59).fill(200), 201]);
  assertEquals(await statusesOf((i) => pad.put("one", widgetOf(i), { "if-match": "*" })), Array(60).fill(200));
  const seen = { "if-match": (await pad.owner("widgets/one")).headers.get("etag") };
  assertEquals(await statusesOf((i) => pad.put("one", widgetOf(60 + i), seen)), [200, ...Array(59).fill(412)]);
  assertEquals(Object.keys((await pad.owner("widgets")).body.widgets).length, 61);
}

for (const { test } of eachHost(setUp)) {
  test("60 saves at once are all taken, under one name or many, unless they name a version", savesAtOnce);
}

Deno.test("Deno KV takes 60 saves at once too", async () => {
  using pad = await closedPad({});
  await savesAtOnce(pad);
});
