// The part of @std/testing/mock that the tests use.
import { assertEquals } from "./assert.ts";

export function spy(original: (...args: unknown[]) => unknown = () => {}) {
  function watched(...args) {
    const returned = original.apply(this, args);
    watched.calls.push({ args, returned, self: this });
    return returned;
  }
  watched.calls = [];
  return watched;
}

export function assertSpyCalls(watched, count) {
  assertEquals(watched.calls.length, count);
}
