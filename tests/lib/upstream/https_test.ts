import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { feedPath, rawServer, rss, scratchFolder, testApp, titlesOf } from "../../support/app.ts";
import { startService } from "../../support/process.ts";

const hasOpenssl = await new Deno.Command("sh", { args: ["-c", "command -v openssl"] }).output().then(
  ({ success }) => success,
  () => false,
);

Deno.test("HTTPS works under the start task's permissions, and only with a certificate for the host", {
  ignore: !hasOpenssl,
}, async () => {
  using folder = scratchFolder();
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost -days 1 " +
    "-addext subjectAltName=DNS:localhost -addext basicConstraints=CA:FALSE";
  new Deno.Command("openssl", { args: request.split(" "), cwd: folder.path }).outputSync();
  const [key, cert] = ["key", "cert"].map((name) => Deno.readTextFileSync(join(folder.path, name)));
  await using upstream = Deno.serve(
    { hostname: "127.0.0.1", port: 0, key, cert, onListen() {} },
    ({ headers }) => new Response(rss(headers.get("host"))),
  );
  const host = `localhost:${upstream.addr.port}`;
  const ask = async (service, url: string) => (await fetch(service.origin + feedPath(url))).json();
  const FEEDPAD_ALLOW_PRIVATE = "localhost,127.0.0.1";

  for (const variable of ["NODE_EXTRA_CA_CERTS", "DENO_CERT"]) {
    await using trusting = await startService({ FEEDPAD_ALLOW_PRIVATE, [variable]: join(folder.path, "cert") });
    assertEquals(titlesOf(await ask(trusting, host)), [host]);
    assertStringIncludes((await ask(trusting, host.replace("localhost", "127.0.0.1"))).error.message, "no valid HTTPS");
  }
  await using untrusting = await startService({ FEEDPAD_ALLOW_PRIVATE });
  assertStringIncludes((await ask(untrusting, host)).error.message, "no valid HTTPS");
});

Deno.test("sloppy and long headers are read as a browser would", async () => {
  for (
    const head of [
      "HTTP/1.0 200 OK\nContent-Type: text/xml\n\n",
      `HTTP/1.1 200 OK\r\nLink: ${"a".repeat(30_000)}\r\n\r\n`,
    ]
  ) {
    await using upstream = rawServer(() => head + rss("A"));
    assertEquals(titlesOf(await testApp().json(feedPath(upstream.url))), ["A"]);
  }
});
