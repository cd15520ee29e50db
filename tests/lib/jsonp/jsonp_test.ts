import { assert, assertEquals, assertFalse, assertNotMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { isCallbackName, parseJson, stringifyJson, unwrap, wrap } from "../../../lib/mod.ts";
import { callbackNames, jsonValues, SEEDED } from "../../support/arbitraries.ts";

Deno.test("isCallbackName takes the names that real clients send", () => {
  for (
    const name of [
      "jQuery371_17",
      "YUI.Env.JSONP.yui_3_1",
      "angular.callbacks._0",
      "cb[3]",
      "a[0][1].b",
      "$",
      "a.delete",
      "iffy",
      "a".repeat(128),
    ]
  ) {
    assert(isCallbackName(name), name);
  }
});

Deno.test("isCallbackName refuses everything else", () => {
  const bad = [
    "",
    "1a",
    "a.1",
    "a..b",
    "a.",
    "a b",
    "a\n",
    "alert(1)",
    'a["b"]',
    "a[]",
    "é",
    "new",
    "this.a",
    "typeof[0]",
    "a".repeat(129),
    undefined,
    3,
  ];
  for (const name of bad) assertFalse(isCallbackName(name), String(name));
  assertThrows(() => wrap("alert(1)//", 1), TypeError);
});

Deno.test("unwrap gives back what wrap was given", async () => {
  await fc.assert(
    fc.property(
      callbackNames,
      jsonValues,
      (callback, value) => assertEquals(unwrap(wrap(callback, value)), { callback, value }),
    ),
    SEEDED,
  );
});

Deno.test("running wrap's output makes one call with an equal value", async () => {
  await fc.assert(
    fc.property(jsonValues, (value) => {
      const script = wrap("page.calls[0]", value);
      const calls = [];
      new Function("page", script)({ calls: [(...args) => calls.push(args)] });
      assertEquals(calls, [[value]]);
      assert(script.startsWith("/**/"));
      assertNotMatch(script, /[<\u2028\u2029]/);
    }),
    SEEDED,
  );
});

Deno.test("a __proto__ key reaches the callback as an own property", () => {
  const received = new Function("f", `return ${wrap("f", JSON.parse('{"a":{"__proto__":{"admin":true}}}'))}`)((value) =>
    value
  );
  assertEquals([Object.keys(received.a), received.a.admin], [["__proto__"], undefined]);
});

Deno.test("unwrap reads other people's padding", () => {
  const cases = [
    ["/**/ typeof cb === 'function' && cb({\"a\":1});", "cb"],
    ['if (typeof cb == "function") cb({"a":1})', "cb"],
    ['window.cb && window.cb({"a":1})', "window.cb"],
    ['\ufeff// API callback\r\ncb (\n{"a":1}\n) ;\n// done', "cb"],
    ['({"a":1})', ""],
  ];
  for (const [text, callback] of cases) assertEquals(unwrap(text), { callback, value: { a: 1 } });
  assertEquals(unwrap(String.raw`f(["it\'s", "a\\'b", "// /* ) && ("])`).value, ["it's", "a\\'b", "// /* ) && ("]);
});

Deno.test("unwrap throws on anything but one call on JSON", () => {
  for (
    const text of [
      "",
      "{}",
      "f()",
      "f(1,2)",
      "f(1);g(2)",
      "f({a:1})",
      "f(alert(1))",
      "evil();f(1)",
      "evil()&&f(1)",
      "f(1",
      "<html>",
      "new(1)",
    ]
  ) {
    assertThrows(() => unwrap(text), SyntaxError);
  }
});

Deno.test("parseJson and stringifyJson are the native ones, made safe", () => {
  assertEquals(parseJson("\ufeff[1]", (_, value) => value === 1 ? 2 : value), [2]);
  assertEquals(stringifyJson({ a: "<\u2028\u2029", b: 1 }, ["a"], 1), '{\n "a": "\\u003c\\u2028\\u2029"\n}');
  assertEquals(stringifyJson(undefined), undefined);
  const cycle = [];
  cycle.push(cycle);
  assertThrows(() => stringifyJson(cycle), TypeError);
});
