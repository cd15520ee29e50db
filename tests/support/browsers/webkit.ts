// WebKitGTK's MiniBrowser, over the classic WebDriver of Debian's webkit2gtk-driver. It has no headless mode.
import type { Driver } from "./page.ts";
import { PATIENCE_MS } from "./sandbox.ts";

/** The driver cannot choose a port and tell it. */
function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Starts WebKit in a `browserSandbox`. */
export async function launchWebKit(sandbox): Promise<Driver> {
  const port = freePort();
  sandbox.start(["xvfb-run", "--auto-servernum", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`], {
    // There is no graphics card, accessibility bus or settings daemon to wait for.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    NO_AT_BRIDGE: "1",
    GSETTINGS_BACKEND: "memory",
  });

  async function send(path: string, parameters?: object) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method: parameters ? "POST" : "GET",
      body: JSON.stringify(parameters),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  await sandbox.whenReady(() => send("/status"));
  const { host } = sandbox.proxy;
  const proxy = { proxyType: "manual", httpProxy: host, sslProxy: host, noProxy: ["127.0.0.1"] };
  const { sessionId } = await send("/session", {
    capabilities: { alwaysMatch: { proxy, timeouts: { script: PATIENCE_MS } } },
  });
  const session = `/session/${sessionId}`;
  return {
    navigate: (url) => send(`${session}/url`, { url }),
    evaluate: (expression) =>
      send(`${session}/execute/async`, { script: `${expression}.then(arguments[0])`, args: [] }),
    perform: (actions) => send(`${session}/actions`, { actions }),
  };
}
