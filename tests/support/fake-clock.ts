import { FakeTime } from "@std/testing/time";

/** A fake clock that `performance.now` follows too, for `using`. */
export function fakeClock() {
  const time = new FakeTime();
  const { now } = performance;
  performance.now = () => Date.now();
  return {
    tickAsync: (ms: number) => time.tickAsync(ms),
    async everySecond(seconds: number, work: () => unknown) {
      for (let i = 0; i < seconds; i++) await (work(), time.tickAsync(1000));
    },
    [Symbol.dispose]() {
      performance.now = now;
      time[Symbol.dispose]();
    },
  };
}
