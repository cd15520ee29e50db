/** A loopback server on a free port, for `await using`. `requests` lists what it was asked. */
export function serve(handler: Deno.ServeHandler) {
  const requests: { url: URL; headers: Headers }[] = [];
  const stopping = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal: stopping.signal, onListen() {} }, (req, info) => {
    requests.push({ url: new URL(req.url), headers: new Headers(req.headers) });
    return handler(req, info);
  });
  const host = `127.0.0.1:${server.addr.port}`;
  return {
    host,
    origin: `http://${host}`,
    requests,
    async [Symbol.asyncDispose]() {
      stopping.abort();
      await server.finished;
    },
  };
}
