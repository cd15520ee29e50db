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

export function stub(target, name, replacement?) {
  const original = target[name];
  const restore = () => void (target[name] = original);
  return target[name] = Object.assign(spy(replacement), { restore, [Symbol.dispose]: restore });
}

export function assertSpyCalls(watched, count) {
  assertEquals(watched.calls.length, count);
}
