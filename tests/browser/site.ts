import { join } from "node:path";
import { sleep } from "../../lib/util/timing.ts";
import { testApp } from "../support/app.ts";
import { serve } from "../support/serve.ts";

/** The service on a real socket. */
export function servePad(options = {}, transport?) {
  const pad = testApp(options, transport);
  return serve(pad.app.fetch);
}

/**
 * A site on an origin of its own. `/` is `site.html`, under `site.csp`, and `files` are served by path. Any other
 * path is a script that logs its name, a stylesheet or JSONP, shaped by `delay`, `fail` (how many times) and `code`.
 */
export function serveSite(html = "", files: Record<string, string> = {}) {
  const tries = new Map<string, number>();
  const server = serve(async (request) => {
    const { pathname, searchParams: query } = new URL(request.url);
    const send = (body: string, type: string, status = 200, more = {}) =>
      new Response(body, {
        status,
        headers: {
          "content-type": `${type}; charset=utf-8`,
          "cache-control": "no-store",
          "access-control-allow-origin": "*",
          ...more,
        },
      });
    if (pathname === "/") {
      return send(
        `<!doctype html><link rel="icon" href="data:,">${site.html}`,
        "text/html",
        200,
        site.csp && { "content-security-policy": site.csp },
      );
    }
    if (files[pathname]) return send(files[pathname], "text/javascript");
    tries.set(pathname, (tries.get(pathname) ?? 0) + 1);
    const isFailing = tries.get(pathname) <= Number(query.get("fail"));
    await site.gates[pathname];
    await sleep(Number(query.get("delay")));
    if (isFailing) return send("", "text/plain", 404);
    if (pathname.endsWith(".css")) return send(`body { color: ${pathname.slice(1, -4)} }`, "text/css");
    const call = query.has("callback")
      ? `${query.get("callback")}({"path":"${pathname}"})`
      : `(self.ran ??= []).push("${pathname.slice(1)}")`;
    return send(query.get("code")?.replace("CALLBACK", query.get("callback")) ?? call, "text/javascript");
  });
  const site = { ...server, html, csp: undefined, tries, gates: {} };
  return site;
}

/** What a page reports as uncaught or as a console error, as it comes. */
export function errorsOf(page) {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return errors;
}

/** The text of a file in one of the tests' npm packages. */
export async function packageFile(name: string, path: string) {
  const args = ["info", "--json", "--no-config", "--no-lock", import.meta.resolve(name)];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
  const { modules, npmPackages } = JSON.parse(new TextDecoder().decode(stdout));
  return Deno.readTextFile(join(npmPackages[modules[0].npmPackage].localPath, path));
}
