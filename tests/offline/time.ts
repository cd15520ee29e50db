// The part of @std/testing/time that the tests use, over @sinonjs/fake-timers.
import FakeTimers from "@sinonjs/fake-timers";

export class FakeTime {
  #clock;

  constructor(now = Date.now()) {
    const toFake = ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"];
    this.#clock = FakeTimers.install({ now, toFake });
  }

  tick(ms = 0) {
    this.#clock.tick(ms);
  }

  async tickAsync(ms = 0) {
    await this.#clock.tickAsync(ms);
  }

  [Symbol.dispose]() {
    this.#clock.uninstall();
  }
}
