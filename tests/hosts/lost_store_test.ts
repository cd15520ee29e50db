// The store of saved widgets is emptied, deleted or replaced while the service runs.
import { assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { fileRepository } from "../../hosts/data-file.ts";
import { scratchFolder } from "../support/app.ts";
import { eachHost } from "../support/each-host.ts";
import { clientAt, closedPad, KEY } from "../support/owner.ts";

const WIDGET = { attributes: { source: "sample-photos" } };

const LOSSES = {
  emptied: (path: string) => Deno.truncateSync(path),
  deleted: (path: string) => Deno.removeSync(path),
  "cut short": (path: string) => Deno.truncateSync(path, 4096),
  "replaced by text": (path: string) => Deno.writeTextFileSync(path, JSON.stringify({ widgets: {} })),
  "replaced by another database"(path: string) {
    Deno.removeSync(path);
    const database = new DatabaseSync(path);
    database.exec("CREATE TABLE other (a)");
    database.close();
  },
};

/** The owner gets errors, and so does a visitor to a widget that the instance has not read. */
async function assertUnreachable(pad, loss: string) {
  const answers = [
    await pad.owner("widgets"),
    await pad.owner("status"),
    await pad.put("other", WIDGET),
    await pad.ask("/w/unread.json"),
  ];
  assertEquals(answers.map(({ status }) => status), [503, 503, 503, 503], loss);
  assertMatch(answers[0].body.error.message, /Put it back|malformed|not a database/);
}

async function setUp({ start, folder }) {
  const path = join(folder, "data");
  await fileRepository(path).swap("widgets", "photos", undefined, JSON.stringify(WIDGET));
  return { path, ...clientAt((await start({ FEEDPAD_OWNER_KEY: KEY, FEEDPAD_DATA: path })).origin) };
}

// A Worker's store is no file that anyone could empty.
for (const { test } of eachHost(setUp).filter(({ host }) => host !== "Workers")) {
  test("a lost data file is an error, even before the first request, until it is put back", async (pad) => {
    const whole = Deno.readFileSync(pad.path);
    const contents = () => existsSync(pad.path) && Deno.readFileSync(pad.path);
    for (const [loss, cause] of Object.entries(LOSSES)) {
      cause(pad.path);
      const left = contents();
      await assertUnreachable(pad, loss);
      assertEquals(contents(), left, loss);
      Deno.writeFileSync(pad.path, whole);
      assertEquals((await pad.owner("widgets")).body, { widgets: { photos: WIDGET } }, loss);
    }
  });
}

Deno.test("a file that starts empty is a new one, and once it is emptied, the widgets that were read are served", async () => {
  using folder = scratchFolder();
  const path = join(folder.path, "data");
  Deno.writeTextFileSync(path, "");
  using pad = await closedPad({}, { repository: fileRepository(path) });
  assertEquals([(await pad.owner("widgets")).body, (await pad.put("photos", WIDGET)).status], [{ widgets: {} }, 201]);
  LOSSES.emptied(path);
  pad.advance(60);
  assertEquals((await pad.ask("/w/photos.json")).status, 200);
  await assertUnreachable(pad, "emptied");
});

Deno.test("an emptied Deno KV is an error too, but one whose last widget was deleted is not", async () => {
  using pad = await closedPad({});
  await pad.put("photos", WIDGET);
  await pad.owner("widgets/photos", "DELETE");
  assertEquals((await pad.owner("widgets")).body, { widgets: {} });
  for await (const { key } of pad.database.list({ prefix: [] })) await pad.database.delete(key);
  await assertUnreachable(pad, "emptied");
});
