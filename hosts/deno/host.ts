import type { Host } from "../../lib/service/host.ts";
import { createTransport } from "../sockets.ts";
import { THREADS } from "../threads/threads.ts";

const SCRATCH = new ArrayBuffer(512 * 1024);

/** What Deno gives the service, apart from the store. */
export function denoHost(background: Host["background"]): Host {
  return { transport: createTransport(), peerAddress, background, threads: THREADS, allocate };
}

/** The caller's IP address. Deno throws on reading it once the caller has disconnected. */
function peerAddress(_request: Request, connection: unknown): string | undefined {
  try {
    return (connection as Deno.ServeHandlerInfo<Deno.NetAddr> | undefined)?.remoteAddr?.hostname;
  } catch {
    return undefined;
  }
}

/** Deno's `Response` copies its body at once, so all answers can be put together in one buffer. */
function allocate(length: number): Uint8Array<ArrayBuffer> {
  return length <= SCRATCH.byteLength ? new Uint8Array(SCRATCH, 0, length) : new Uint8Array(length);
}
