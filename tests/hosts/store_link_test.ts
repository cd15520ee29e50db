import { assert, assertEquals } from "@std/assert";
import { StoreLink } from "../../hosts/store-link.ts";
import { fakeClock } from "../support/fake-clock.ts";

Deno.test("a store that did not open is tried again, by a call or by a look at its health", async () => {
  using clock = fakeClock();
  for (const use of [(link) => link.run(() => {}).catch(() => {}), (link) => link.check()]) {
    let opens = 0;
    const link = new StoreLink(() => ++opens < 3 ? Promise.reject(new Error("no disk")) : {}, () => {});
    await link.connect();
    assertEquals(link.check(), false);
    await clock.everySecond(15, () => use(link));
    assertEquals([link.check(), opens], [true, 3]);
  }
});

Deno.test("calls that hang do not pile up, and the store is used again once they end", async () => {
  using clock = fakeClock();
  const back = Promise.withResolvers<void>();
  let calls = 0;
  const link = new StoreLink(() => ({}), () => {});
  const use = () => link.run(() => (calls++, back.promise)).catch(() => {});
  await clock.everySecond(1800, use);
  assert(calls < 15 && !link.check(), `${calls} calls`);
  back.resolve();
  await clock.everySecond(7, use);
  assert(link.check());
});

Deno.test("an open that hangs is not started twice", async () => {
  using clock = fakeClock();
  let opens = 0;
  const link = new StoreLink(() => (opens++, new Promise(() => {})), () => {});
  await clock.everySecond(100, () => link.connect());
  await clock.everySecond(10, () => {});
  assertEquals(opens, 1);
});
