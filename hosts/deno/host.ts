import type { Host } from "../../lib/service/host.ts";
import { createTransport } from "../sockets.ts";

/** What Deno gives the service, apart from the store. */
export function denoHost(background: Host["background"]): Host {
  return { transport: createTransport(), peerAddress, background };
}

/** Reading the address throws once the caller has gone. */
function peerAddress(_request: Request, connection: unknown): string | undefined {
  try {
    return (connection as Deno.ServeHandlerInfo<Deno.NetAddr> | undefined)?.remoteAddr?.hostname;
  } catch {
    return undefined;
  }
}
