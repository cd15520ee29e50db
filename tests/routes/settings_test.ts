import { assertEquals, assertThrows } from "@std/assert";
import { createApp } from "../../hosts/deno/mod.ts";
import { readEnvironment } from "../../hosts/environment.ts";
import { VERSION } from "../../lib/util/version.ts";

const read = (variables) => readEnvironment({ FEEDPAD_CONFIG: "{}", ...variables }, Deno.readFileSync);

Deno.test("settings have their defaults, and an empty variable counts as not set", () => {
  const { options: { secrets: _, ...options }, listen, store } = read({ FEEDPAD_TTL: " ", PORT: "" });
  assertEquals(options, {
    allow: [],
    allowPrivate: [],
    origins: [],
    ttl: 300,
    userAgent: `feedpad/${VERSION} (feed reader)`,
    stale: 604800,
    timeout: 10,
    rate: 60,
    cacheMb: 128,
    storeMb: 512,
    trustProxy: 0,
    sources: {},
  });
  assertEquals([listen, store], [{ hostname: "127.0.0.1", port: 8000 }, undefined]);
});

Deno.test("settings are read from their variables", () => {
  const { options, isOnDeploy, store } = read({
    FEEDPAD_ALLOW_PRIVATE: "a.example, b.example:81,",
    FEEDPAD_CACHE_MB: "0.5\r",
    FEEDPAD_KV: "off",
    DENO_DEPLOY: "1",
  });
  assertEquals([options.allowPrivate, options.cacheMb, isOnDeploy, store], [
    ["a.example", "b.example:81"],
    0.5,
    true,
    false,
  ]);
});

Deno.test("a wrong setting is named", () => {
  const wrong = {
    PORT: "99999",
    FEEDPAD_TTL: "-1",
    FEEDPAD_STALE: "1e99",
    FEEDPAD_TIMEOUT: "0",
    FEEDPAD_RATE: "1.5",
    FEEDPAD_CACHE_MB: "lots",
    FEEDPAD_STORE_MB: "0",
    FEEDPAD_TRUST_PROXY: "true",
    FEEDPAD_ALLOW: "a.example/feed",
    FEEDPAD_ORIGINS: "a.*",
    FEEDPAD_CONFIG: "{,}",
  };
  for (const [name, value] of Object.entries(wrong)) assertThrows(() => read({ [name]: value }), Error, name);
  assertThrows(() => createApp({ cacheMB: 1 }), Error, '"cacheMB" is not a known key');
  assertThrows(() => createApp({ ttl: "60" }), Error, '"ttl" must be a number');
});
