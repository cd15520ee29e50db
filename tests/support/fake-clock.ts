import { assert } from "@std/assert";
import { FakeTime } from "@std/testing/time";

/** A fake clock that `performance.now` follows too, for `using`. */
export function fakeClock() {
  const [{ now }, realNow, realSetTimeout] = [performance, Date.now, setTimeout];
  const time = new FakeTime();
  performance.now = () => Date.now();
  return {
    tickAsync: (ms: number) => time.tickAsync(ms),
    /** Lets work go on until something holds, while the clock stands still. */
    async until(holds: () => unknown) {
      for (const deadline = realNow() + 60_000; !await holds(); await time.tickAsync(0)) {
        assert(realNow() < deadline, `${holds}`);
        await new Promise((resolve) => realSetTimeout(resolve, 1));
      }
    },
    async everySecond(seconds: number, work: () => unknown) {
      for (let i = 0; i < seconds; i++) await (work(), time.tickAsync(1000));
    },
    [Symbol.dispose]() {
      performance.now = now;
      time[Symbol.dispose]();
    },
  };
}
