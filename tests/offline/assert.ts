// The part of @std/assert that the tests use, over node:assert.
import node from "node:assert/strict";

export const assert = (value, message?) => node.ok(value, message ?? "Expected a truthy value");
export const assertFalse = (value, message?) => node.ok(!value, message ?? "Expected a falsy value");
export const assertEquals = (actual, expected, message?) => node.deepEqual(actual, expected, ...given(message));
export const assertStrictEquals = (actual, expected, message?) => node.equal(actual, expected, ...given(message));
export const assertMatch = (actual, pattern, message?) => node.match(actual, pattern, ...given(message));
export const assertNotMatch = (actual, pattern, message?) => node.doesNotMatch(actual, pattern, ...given(message));

export function assertStringIncludes(actual, part, message?) {
  assert(actual.includes(part), message ?? `Expected ${JSON.stringify(actual)} to include ${JSON.stringify(part)}`);
}

function assertInstanceOf(actual, type, message?) {
  assert(actual instanceof type, message ?? `Expected a ${type.name}, got ${actual}`);
}

export function assertThrows(run, type?, part?) {
  try {
    run();
  } catch (error) {
    return checked(error, type, part);
  }
  node.fail("Expected the function to throw");
}

export function assertRejects(run, type?, part?) {
  return Promise.resolve(run()).then(
    () => node.fail("Expected the promise to reject"),
    (error) => checked(error, type, part),
  );
}

function given(message) {
  return message === undefined ? [] : [message];
}

function checked(error, type, part) {
  if (typeof type === "function") assertInstanceOf(error, type);
  if (part) assertStringIncludes(error.message, part);
  return error;
}
