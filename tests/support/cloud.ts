// The Worker and its shards in this process, for what Cloudflare's runtime cannot be made to do.
import { DatabaseSync } from "node:sqlite";
import { BackgroundWork } from "../../hosts/background.ts";
import { EdgeReader } from "../../hosts/workers/edge-reader.ts";
import { readBindings, workersHost } from "../../hosts/workers/host.ts";
import { Shard } from "../../hosts/workers/shard.ts";
import { buildApp, serviceOn } from "../../routes/app.ts";

function storageIn(database: DatabaseSync) {
  return {
    sql: { exec: (sql, ...values) => ((rows) => ({ toArray: () => rows }))(database.prepare(sql).all(...values)) },
    transactionSync: (work) => work(),
    getAlarm: () => Promise.resolve(null),
    setAlarm: () => Promise.resolve(),
  };
}

/** As Cloudflare's RPC does, it copies data, and lets a function be called back only until the call has ended. */
async function callRemotely(method, args, latency) {
  let hasEnded = false;
  const remote = (callback) => async () => {
    await latency();
    const result = hasEnded || await callback();
    if (hasEnded) throw new Error("RPC stub used after being disposed.");
    return structuredClone(result);
  };
  try {
    return structuredClone(
      await method(...args.map((arg) => typeof arg === "function" ? remote(arg) : structuredClone(arg))),
    );
  } finally {
    hasEnded = true;
  }
}

/**
 * For `await using`. `calls` lists the calls that Cloudflare would count. With `failure` set, the methods that are named
 * in `failing` throw it. `Date.now` stands still until `advance` moves it.
 */
export function fakeCloud(vars = {}) {
  const background = new BackgroundWork();
  const databases = new Map();
  const objects = new Map();
  const objectNamed = (name: string) => {
    if (!databases.has(name)) databases.set(name, new DatabaseSync(":memory:"));
    if (!objects.has(name)) {
      objects.set(name, new Shard({ storage: storageIn(databases.get(name)), waitUntil: background.add }, bindings));
    }
    return objects.get(name);
  };
  const call = async (name: string, method, args) => {
    if (cloud.failure && cloud.failing.includes(name)) throw cloud.failure;
    return await callRemotely(method, args, cloud.latency);
  };
  const stubOf = (name: string) => ({
    read(...args) {
      cloud.calls.push("read");
      return call("read", (...args) => objectNamed(name).read(...args), args);
    },
    openSession() {
      cloud.calls.push("openSession");
      cloud.openSessions++;
      const session = objectNamed(name).openSession();
      return {
        lookUp: async (...args) => (await cloud.beforeLookUp(), call("lookUp", session.lookUp, args)),
        spend: (...args) => call("spend", session.spend, args),
        [Symbol.dispose]: () => cloud.openSessions--,
      };
    },
  });
  const bindings = {
    FEEDPAD_SHARDS: { getByName: stubOf },
    FEEDPAD_ALLOW_PRIVATE: "127.0.0.1",
    FEEDPAD_RATE: 0,
    ...vars,
  };
  const isolate = () => {
    const { options, shards, edgeBytes } = readBindings(bindings);
    const service = serviceOn(workersHost(background.add), { ...options, log() {} });
    const reader = new EdgeReader(service, shards, edgeBytes);
    const app = buildApp({ ...service, reader, health: () => reader.health() });
    const get = async (path: string, headers = {}) => await app.request(path, { headers });
    return { get, json: async (...request) => (await get(...request)).json() };
  };
  const [{ log }, { now }] = [console, Date];
  let time = now();
  console.log = () => {};
  Date.now = () => time;
  const cloud = {
    calls: [],
    openSessions: 0,
    failure: undefined,
    failing: ["read", "lookUp", "spend"],
    /** Is waited for whenever one shard calls another back. */
    latency: () => {},
    /** Is waited for whenever one shard asks another for a copy. */
    beforeLookUp: () => {},
    isolate,
    databases,
    bindings,
    hibernate: () => objects.clear(),
    advance: (seconds: number) => time += seconds * 1000,
    settle: () => background.settle(),
    async [Symbol.asyncDispose]() {
      await background.settle();
      [console.log, Date.now] = [log, now];
    },
  };
  return cloud;
}
