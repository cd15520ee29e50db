import { assertEquals, assertRejects } from "@std/assert";
import { JobRunner } from "../../../lib/util/jobs.ts";
import { fakeClock } from "../../support/fake-clock.ts";

Deno.test("many small jobs at once let requests in between them, and the rest go to a thread", async () => {
  using _clock = fakeClock();
  let now = 0;
  performance.now = () => now;
  const events = [];
  const job = { name: "small", run: () => (now += 3, events.push("job")) };
  const runner = new JobRunner([job], {
    nextTurn: () => Promise.resolve(events.push("turn")),
    run: () => Promise.resolve({ output: events.push("thread") }),
  }, 2 ** 24);
  await Promise.all(Array.from({ length: 7 }, () => runner.run(job, 1, () => {})));
  assertEquals(events.join(" "), "job job turn thread job job turn job job");
});

Deno.test("a job that no thread would know fails on small input too", async () => {
  await assertRejects(
    () => new JobRunner([], undefined, 1).run({ name: "new", run() {} }, 1, () => {}),
    Error,
    "no list",
  );
});
