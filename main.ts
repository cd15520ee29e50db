/**
 * Runs the feedpad service with the settings in the environment. Run it with the permissions `--allow-net`,
 * `--allow-env`, `--allow-read` and `--allow-write`, and with `--unstable-kv` for the shared cache.
 *
 * @module
 */
import { messageOf } from "./lib/util/errors.ts";
import { createLog } from "./lib/util/log.ts";
import { within } from "./lib/util/timing.ts";
import { ConfigError } from "./lib/util/validate.ts";
import { buildApp } from "./routes/app.ts";
import { createService, type Service } from "./lib/service/service.ts";
import { collectGarbageEagerly } from "./hosts/deno/collect-garbage.ts";
import { type Environment, readEnvironment } from "./hosts/environment.ts";
import { openStore } from "./hosts/deno/kv/open.ts";

/** Deno Deploy kills an instance 5 s after it has asked it to stop. */
const STOP_PATIENCE_MS = 4000;

async function start(): Promise<void> {
  const { options, listen, store } = readEnvironment(Deno.env.toObject());
  const kv = store === false ? undefined : await openStore(store, createLog(console.log));
  const service = createService({ ...options, kv });
  const server = serve(service, listen);
  collectGarbageEagerly();
  const stop = async (): Promise<never> => {
    await within(STOP_PATIENCE_MS, server.shutdown().then(() => service.cache.settle()));
    Deno.exit(0);
  };
  Deno.addSignalListener("SIGINT", stop);
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", stop);
}

function serve(service: Service, listen: Environment["listen"]): Deno.HttpServer {
  const announce = ({ hostname, port }: Deno.NetAddr): void =>
    console.log(
      `feedpad is listening on http://${listen.hostname!.includes(":") ? `[${hostname}]` : hostname}:${port}/`,
    );
  const { fetch } = buildApp(service);
  try {
    return Deno.serve(listen.hostname ? { ...listen, onListen: announce } : {}, fetch);
  } catch (error) {
    throw new ConfigError(`HOST and PORT: cannot listen on ${listen.hostname}:${listen.port}: ${messageOf(error)}`);
  }
}

try {
  await start();
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(`feedpad cannot start. ${error.message}`);
  Deno.exit(1);
}
