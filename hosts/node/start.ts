import { createAdaptorServer, type HttpBindings } from "@hono/node-server";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import type { Server as HttpServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Host } from "../../lib/service/host.ts";
import type { Threads } from "../../lib/util/jobs.ts";
import { buildApp, serviceOn } from "../../routes/app.ts";
import type { BackgroundWork } from "../background.ts";
import { fileRepository, noteWhatIsSaved } from "../data-file.ts";
import type { Environment } from "../environment.ts";
import { announce, cannotListen, type Server } from "../process.ts";
import { createTransport } from "../sockets.ts";
import type { SqlStore } from "../sql/store.ts";
import { fileStore } from "./store.ts";

/**
 * Node's limit on a request's headers. It is well above the longest URL that the service takes, so that a longer URL
 * gets the service's error and not Node's.
 */
const MAX_HEADER_BYTES = 64 * 1024;

/** Serves on Node, with the store in a SQLite file. */
export async function startOnNode(
  { options, listen, store: location, data }: Environment,
  background: BackgroundWork,
  threads: Threads,
): Promise<Server> {
  let store: SqlStore | undefined;
  const host: Host = {
    transport: createTransport(),
    // A database in memory would be seen by nobody else, and only hold everything twice.
    openStore: location === false || location === ":memory:"
      ? undefined
      : (context) => store = fileStore(location, context),
    repository: fileRepository(data),
    peerAddress: (_request, connection) => (connection as HttpBindings).incoming.socket.remoteAddress,
    background: background.add,
    threads,
    allocate: (length) => Buffer.allocUnsafe(length),
  };
  const { fetch } = buildApp(serviceOn(host, options));
  await store?.sweep();
  await noteWhatIsSaved(host.repository!, options);
  const server = createAdaptorServer({ fetch, serverOptions: { maxHeaderSize: MAX_HEADER_BYTES } }) as HttpServer;
  try {
    await once(server.listen(listen.port, listen.hostname), "listening");
  } catch (error) {
    throw cannotListen(listen, error);
  }
  const { address, port } = server.address() as AddressInfo;
  announce(address, port);
  return { shutdown: () => shutDown(server) };
}

/** A kept-alive connection would hold the server open, so each is closed once its answer is sent. */
function shutDown(server: HttpServer): Promise<void> {
  setInterval(() => server.closeIdleConnections(), 20).unref();
  return new Promise((resolve) => server.close(() => resolve()));
}
