// Runs inside workerd, around the Worker's bundle, and counts what Cloudflare's quotas count. A local workerd runs the
// Worker and all objects in one isolate. Here each loads the bundle for itself, so that they share no memory.
import { DurableObject, env, waitUntil } from "cloudflare:workers";
import { lengthenWaits } from "./long-waits.js";

const noUsage = () => ({ requests: 0, calls: 0, rows: 0, awakeMs: 0 });
let usage = noUsage();
let isolates = new Map();
let unfinished = 0;
let clockOffset = 0;
const realNow = Date.now;
Date.now = () => realNow() + clockOffset;

/** Gives the exports of the bundle in the isolate of that name. Loading the bundle anew stands for a new isolate. */
export function isolatesOf(bundle, modules) {
  const cloudflare = { env, waitUntil: (work) => waitUntil(tracked(work)), DurableObject: class {} };
  return (name) => {
    if (!isolates.has(name)) {
      const module = { exports: {} };
      bundle(module, module.exports, (name) => modules[name] ?? cloudflare);
      isolates.set(name, { ...module.exports });
    }
    return isolates.get(name);
  };
}

function tracked(work) {
  unfinished++;
  return work.finally(() => unfinished--);
}

/** `/meter` waits for background work, gives the usage since it was last asked, and then does what its query says. */
export const meteredWorker = (isolate) => ({
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname !== "/meter") {
      usage.requests++;
      return isolate(`worker ${request.headers.get("x-isolate")}`).default.fetch(request);
    }
    while (unfinished) await scheduler.wait(5);
    const counted = usage;
    usage = noUsage();
    if (searchParams.has("forget")) isolates = new Map();
    if (searchParams.has("lengthen")) lengthenWaits();
    clockOffset += Number(searchParams.get("advance")) * 1000;
    return Response.json(counted);
  },
});

function meteredStorage(storage) {
  return {
    sql: {
      exec(...query) {
        const cursor = storage.sql.exec(...query);
        const rows = cursor.toArray();
        usage.rows += cursor.rowsWritten;
        return { toArray: () => rows };
      },
    },
    transactionSync: (work) => storage.transactionSync(work),
    sync: () => storage.sync(),
    getAlarm: () => storage.getAlarm(),
    setAlarm: (time) => (usage.rows++, storage.setAlarm(time)),
  };
}

/** A class of Durable Object that passes each call on to the bundle's class of that name. */
export function meteredClass(isolate, className) {
  class Metered extends DurableObject {
    #running = 0;
    #wokeAt = 0;

    /** An object is billed for the time in which any of its work is unfinished. */
    #awakeFor(work) {
      if (!this.#running++) this.#wokeAt = realNow();
      return tracked(work.finally(() => --this.#running || (usage.awakeMs += realNow() - this.#wokeAt)));
    }

    #call(method, args) {
      usage.calls++;
      const own = isolate(this.ctx.id.toString());
      const waitUntil = (work) => this.ctx.waitUntil(this.#awakeFor(work));
      own.object ??= new own[className]({ storage: meteredStorage(this.ctx.storage), waitUntil }, env);
      return this.#awakeFor((async () => {
        const result = await own.object[method](...args);
        // A result that holds functions keeps its RPC session open, and the object awake, until the caller disposes of it.
        if (Object.values(Object(result)).some((member) => typeof member === "function")) {
          this.#awakeFor(new Promise((resolve) => result[Symbol.dispose] = resolve));
        }
        return result;
      })());
    }

    static {
      for (const method of Object.getOwnPropertyNames(isolate("classes")[className].prototype)) {
        if (method === "constructor") continue;
        this.prototype[method] = function (...args) {
          return this.#call(method, args);
        };
      }
    }
  }
  return Metered;
}
