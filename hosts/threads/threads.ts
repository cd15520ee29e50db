// Starts the worker threads, and is also their entry. A worker loads this very module, since `import.meta.url` is valid
// in a clone, in the registry, in a tarball and in a bundle alike.
import process from "node:process";
import { setImmediate } from "node:timers/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { jobsWith } from "../../lib/service/jobs.ts";
import { toErrorData } from "../../lib/util/error-data.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import type { Threads } from "../../lib/util/jobs.ts";
import { VIEWS } from "../../routes/views.ts";
import { Lane } from "./lane.ts";
import { IDLE, type JobResult, type Order, READY, WORKER_MARK } from "./messages.ts";
import { pack, unpack } from "./packing.ts";

const SPENT_HEAP_BYTES = 80 * 1024 * 1024;
/** Small limits make V8 collect sooner. A job that passes them ends its thread, and not the process. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 700, maxYoungGenerationSizeMb: 12 };

/** True in one of our own workers. */
export const IS_WORKER: boolean = workerData === WORKER_MARK;

/** Threads whose workers load the module at `url`, which must be this one or import it. */
export function threadsFrom(url: string): Threads {
  // A worker takes only a file or a data: URL, and a module from the registry is neither.
  const entry = new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(url)};`)}`);
  const spawn = (): Worker => new Worker(entry, { workerData: WORKER_MARK, resourceLimits: RESOURCE_LIMITS });
  const lanes = {
    ordinary: new Lane(spawn, { timeLimitMs: 5000, idleMs: 600_000, maxWaiting: 512, takesBuffers: false }),
    huge: new Lane(spawn, { timeLimitMs: 20_000, idleMs: 10_000, maxWaiting: 64, takesBuffers: true }),
  };
  return { run: (lane, task) => lanes[lane].run(task), nextTurn: () => setImmediate() };
}

/** This process's threads. Bundled into somebody's program it has none, since a worker would run that program again. */
export const THREADS: Threads | undefined = /\/threads\/threads\.[jt]s$/.test(import.meta.url)
  ? threadsFrom(import.meta.url)
  : undefined;

function serveJobs(port: NonNullable<typeof parentPort>): void {
  const jobs = new Map(jobsWith(VIEWS).map((job) => [job.name, job]));
  const resultOf = ({ name, input, maxBytes }: Order): JobResult => {
    try {
      return { output: jobs.get(name)!.run(input as never, maxBytes) };
    } catch (error) {
      if (error instanceof FeedpadError) return { error: toErrorData(error) };
      return { fault: error instanceof Error ? `${error.stack}` : String(error) };
    }
  };
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  port.on("message", (message) => {
    clearTimeout(idleTimer);
    const order = unpack<Order>(message);
    const reply = { ...resultOf(order), isSpent: process.memoryUsage().heapTotal > SPENT_HEAP_BYTES };
    port.postMessage(...pack(reply, true));
    idleTimer = setTimeout(() => port.postMessage(IDLE), order.idleMs);
  });
  port.postMessage(READY);
}

if (IS_WORKER) serveJobs(parentPort!);
