// Debian's firefox-esr, over the WebDriver BiDi that it has built in. Playwright drives only its own patched build.
import { join } from "node:path";
import type { Driver } from "./page.ts";
import { PATIENCE_MS } from "./sandbox.ts";

function preferences(proxy: URL) {
  return {
    "network.proxy.type": 1,
    "network.proxy.http": proxy.hostname,
    "network.proxy.http_port": Number(proxy.port),
    "network.proxy.ssl": proxy.hostname,
    "network.proxy.ssl_port": Number(proxy.port),
    "network.proxy.allow_hijacking_localhost": true,
    "network.proxy.no_proxies_on": "127.0.0.1",
    // Firefox's own services would go round a proxy that fails them.
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    // What Firefox would ask for on its own account.
    "app.normandy.enabled": false,
    "app.update.disabledForTesting": true,
    "datareporting.healthreport.uploadEnabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
    "datareporting.usage.uploadEnabled": false,
    "extensions.systemAddon.update.enabled": false,
    "extensions.update.enabled": false,
    "media.gmp-manager.updateEnabled": false,
    "media.gmp-manager.url": "data:,",
    "media.gmp-manager.chromium-update-url": "data:,",
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "media.peerconnection.enabled": false,
  };
}

/** Starts Firefox in a `browserSandbox`. */
export async function launchFirefox(sandbox): Promise<Driver> {
  const profile = join(sandbox.home, "profile");
  const lines = Object.entries(preferences(new URL(sandbox.proxy.origin)))
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  Deno.mkdirSync(profile);
  Deno.writeTextFileSync(join(profile, "user.js"), lines.join(""));
  sandbox.start(
    ["firefox-esr", "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0", "about:blank"],
    // Without the second, a release build ignores `services.settings.server`.
    { MOZ_CRASHREPORTER_DISABLE: "1", MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
  );
  const send = await sandbox.whenReady(() => {
    const { ws_port } = JSON.parse(Deno.readTextFileSync(join(profile, "WebDriverBiDiServer.json")));
    return connect(`ws://127.0.0.1:${ws_port}/session`);
  });
  await send("session.new", { capabilities: {} });
  // In the first tab, the address bar has the keyboard.
  const { context } = await send("browsingContext.create", { type: "tab" });
  return {
    navigate: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    async evaluate(expression) {
      const outcome = await send("script.evaluate", { expression, target: { context }, awaitPromise: true });
      if (outcome.type !== "success") throw new Error(outcome.exceptionDetails.text);
      return outcome.result.value;
    },
    perform: (actions) => send("input.performActions", { context, actions }),
  };
}

/** Gives a function that sends one command and awaits its result. */
async function connect(url: string) {
  const socket = new WebSocket(url);
  await new Promise((onopen, onerror) => Object.assign(socket, { onopen, onerror }));
  const waiting = new Map();
  let lastId = 0;
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    waiting.get(message.id)?.(message);
  };
  socket.onclose = () => waiting.forEach((answer) => answer({ error: "the browser has gone" }));

  return async (method: string, params: object) => {
    const id = ++lastId;
    const { promise, resolve } = Promise.withResolvers();
    waiting.set(id, resolve);
    socket.send(JSON.stringify({ id, method, params }));
    const timer = setTimeout(resolve, PATIENCE_MS, { error: "no answer" });
    const { error, message = "", result } = await promise;
    clearTimeout(timer);
    waiting.delete(id);
    if (error) throw new Error(`${method}: ${error} ${message}`);
    return result;
  };
}
