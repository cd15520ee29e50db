import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { FakeTime } from "@std/testing/time";
import { BodyPool } from "../../../lib/upstream/body-pool.ts";
import { readBody } from "../../../lib/upstream/body.ts";
import { sleep } from "../../../lib/util/timing.ts";
import { rss } from "../../support/app.ts";
import { padOnWeb } from "../../support/web.ts";

const MIB = 1024 * 1024;
const SPACES = new Uint8Array(MIB / 4).fill(32);

/** A web on which `https://N.example/` sends `mib` of a feed and stalls, and `/healthy` is whole. */
function stallingWeb(count: number, mib: number, healthyBytes: number, headers = {}) {
  const state = { sent: 0, ended: 0 };
  const end = Promise.withResolvers();
  async function* stall() {
    for (let sent = 0; sent < mib * MIB; sent += SPACES.length, state.sent += SPACES.length) yield SPACES;
    await end.promise;
    throw new Error("broke off");
  }
  const urls = Array.from({ length: count }, (_, i) => `https://s${i}.example/`);
  const pad = padOnWeb({
    ...Object.fromEntries(
      urls.map((url) => [url, () => ({ status: 200, headers: new Headers(headers), body: stall() })]),
    ),
    "/healthy": rss("A") + " ".repeat(healthyBytes),
  }, { timeout: 600 });
  const stalled = Promise.all(urls.map((url) => pad.read(url).finally(() => state.ended++)));
  return { pad, state, finish: () => (end.resolve(), stalled) };
}

async function untilStill(state) {
  const before = state.sent;
  await sleep(20);
  if (!before || before !== state.sent) await untilStill(state);
}

Deno.test("large bodies that stall hold up no smaller feed", async () => {
  for (const headers of [{}, { "content-length": `${16 * MIB}` }]) {
    const { pad, state, finish } = stallingWeb(3, 15, 400_000, headers);
    await untilStill(state);
    assertEquals(await pad.read("/healthy"), "A");
    assert(state.ended <= 1);
    await finish();
  }
});

Deno.test("bodies that stall lose their places to a feed of their own size, however many they are", async () => {
  const { pad, state, finish } = stallingWeb(60, 0.75, 400_000);
  await untilStill(state);
  assertEquals(await pad.read("/healthy"), "A");
  assertStringIncludes((await finish()).map(({ message }) => message).join(), "too slowly, while others wait");
  assertEquals((await pad.json("/health")).upstreamInFlight, 0);
});

Deno.test("no more of the bodies is read than the pool holds", async () => {
  const { state, finish } = stallingWeb(20, 15, 0);
  await untilStill(state);
  const held = state.sent - state.ended * 15 * MIB;
  await finish();
  assert(held <= 96 * MIB + 20 * SPACES.length, `${held / MIB} MiB`);
});

Deno.test("a place is taken only from a body that is slow, and only for one that waits", async () => {
  using time = new FakeTime();
  const pool = new BodyPool(16 * MIB);
  const [quick, whole, dripping, late] = Array.from({ length: 4 }, () => pool.open());
  const others = Array.from({ length: 28 }, () => pool.open());
  const holders = [quick, whole, dripping, late];
  for (const body of [whole, ...others]) await readBody({ header() {}, body: [SPACES, SPACES] }, body, 16 * MIB);
  for (const body of [quick, dripping, late]) await body.hold(300_000);
  time.tick(60_000);
  const evicted = () => holders.map(({ signal }) => signal.aborted);
  assertEquals(evicted(), [false, false, false, false]);

  const waiting = pool.open().hold(300_000);
  for (let step = 1; step <= 8; step++) {
    await quick.hold(300_000 + step * 90_000);
    await dripping.hold(300_000 + step * 1000);
    time.tick(100);
  }
  assertEquals([await waiting, evicted()], [MIB, [false, false, true, false]]);
  await assertRejects(() => dripping.hold(400_000), Error, "too slowly");
});

Deno.test("a body that gives up while it waits leaves no trace, and the newest waiter goes first", async () => {
  const pool = new BodyPool(8 * MIB);
  await pool.open().hold(5 * MIB);
  const [first, second, third, fourth] = Array.from({ length: 4 }, () => pool.open());
  assertEquals(await first.hold(1, 5 * MIB), 8 * MIB);
  const order = [];
  const waits = [second, third, fourth].map((body, i) =>
    body.hold(5 * MIB).then(() => (order.push(i), body.release()), () => {})
  );
  fourth.release();
  first.release();
  await Promise.all(waits);
  assertEquals(order, [1, 0]);
});
