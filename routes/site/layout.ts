import { html, raw } from "hono/html";
import { digestOf } from "../../lib/util/digest.ts";
import { PAGE_SCRIPTS, STYLES } from "../bundles/site.ts";
import { WIDGET_SCRIPTS } from "../bundles/widget.ts";
import type { RequestContext } from "../http/request-context.ts";
import { send } from "../http/send-bytes.ts";

/** What Hono's `html` makes. */
export type Markup = ReturnType<typeof html>;

/** What differs between pages. */
export interface Page {
  /** The route, without its first slash. */
  path: string;
  title: string;
  description: string;
  /** The name of its script under `assets/`. */
  script?: string;
  /** Whether the owner can sign in on it, where a key is set. */
  isForOwner?: boolean;
  /** `root` leads from the page to the service's own root, and ends in a slash. `serviceUrl` does not. */
  content(root: string, serviceUrl: string): Markup;
}

const ADD_SLASH = `location.pathname.endsWith("/") || location.replace(location.pathname + "/" + location.search)`;

let version: string | undefined;

/** Browsers keep the assets and not the page, so after an upgrade the page must ask for them by a new address. */
export function assetVersion(): string {
  return version ??= digestOf(JSON.stringify([PAGE_SCRIPTS, STYLES, WIDGET_SCRIPTS])).slice(0, 8);
}

/** Sends a page under a CSP that allows what `directives` name, and pictures and audio from anywhere, as feeds' are. */
export function sendHtml(request: RequestContext, document: string, directives: string[], headers = {}): Response {
  const media = ["img-src 'self' http: https:", "media-src 'self' http: https:"];
  const policy = ["default-src 'none'", ...directives, ...media, "base-uri 'none'", "frame-ancestors 'self'"];
  return send(request.context.req.raw, document, 200, {
    "content-type": "text/html; charset=UTF-8",
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-cache",
    ...headers,
  });
}

/** Links are relative, so that they hold under any mount path, even one that a proxy strips. */
function rootOf({ context }: RequestContext, path: string): string {
  if (path) return "../".repeat(path.split("/").length - 1) || "./";
  const last = new URL(context.req.url).pathname.split("/").at(-1);
  return last ? `./${last}/` : "./";
}

/** Links by their paths, with the one to the current page marked. */
export function links(root: string, current: string, labels: Record<string, string>): Markup[] {
  return Object.entries(labels).map(([path, label]) =>
    html`<a href="${root}${path}" aria-current="${path === current ? "page" : "false"}">${label}</a>`
  );
}

export const DEMO_LINKS = { "demos/geocoder": "Geocoder", "demos/photos": "Photos", "demos/news": "News" };

/** A page in the site's frame, under its CSP. */
export async function sendPage(request: RequestContext, page: Page): Promise<Response> {
  const nonce = crypto.randomUUID();
  const root = rootOf(request, page.path);
  const { isClosed } = request.service;
  const hasSignIn = isClosed && page.isForOwner;
  // Where the mount path was stripped on the way, only the browser can see that it lacks its last slash.
  const addSlash = !page.path && root === "./" && html`<script nonce="${nonce}">${raw(ADD_SLASH)}</script>`;
  const script = `${root}assets/${page.script}.js?v=${assetVersion()}`;
  const pages = { "": "Builder", ...isClosed && { widgets: "Saved widgets" }, help: "Help" };
  const document = html`
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="description" content="${page.description}">
        <title>${page.title} · feedpad</title>
        ${addSlash}
        <link rel="icon" href="${root}assets/icon.svg">
        <link rel="stylesheet" href="${root}assets/site.css?v=${assetVersion()}">
        ${page.script && html`<script id="page-script" type="module" nonce="${nonce}" src="${script}"></script>`}
      </head>
      <body data-service="${request.serviceUrl}">
        <header>
          <a class="brand" href="${root}">
            <img src="${root}assets/icon.svg" alt="" width="26" height="26">
            feedpad
          </a>
          <nav aria-label="Pages">${links(root, page.path, pages)}</nav>
          ${hasSignIn && SIGN_IN_BUTTONS}
        </header>
        <main>${page.content(root, request.serviceUrl)}</main>
        <footer>
          <nav aria-label="Demos">Demos: ${links(root, page.path, DEMO_LINKS)}</nav>
          <nav aria-label="For developers">
            ${links(root, page.path, { "openapi.json": "OpenAPI", health: "Health", "feedpad.js": "feedpad.js" })}
          </nav>
        </footer>
        ${hasSignIn && signInDialog(root)}
      </body>
    </html>
  `;
  return sendHtml(request, `${await document}`, [
    // Scripts are allowed by nonce and not by host, since this host's JSONP routes call any function by name.
    `script-src 'nonce-${nonce}' 'strict-dynamic'`,
    "style-src 'self'",
    // The builder asks Apple for a podcast's feed itself.
    "connect-src 'self' https://itunes.apple.com",
    "frame-src 'self'",
    "form-action 'self'",
    "require-trusted-types-for 'script'",
    "trusted-types feedpad",
  ], { "cross-origin-opener-policy": "same-origin" });
}

const SIGN_IN_BUTTONS = html`
  <button type="button" class="quiet signed-out" data-sign-in>Sign in</button>
  <button id="sign-out" type="button" class="quiet signed-in">Sign out</button>
`;

/** The key's box has no name and the form goes nowhere, so no browser can put the key into a URL. */
function signInDialog(root: string): Markup {
  return html`
    <dialog id="sign-in" class="question" aria-labelledby="sign-in-title">
      <form method="dialog" novalidate>
        <h2 id="sign-in-title">Sign in</h2>
        <div class="field">
          <label for="key">Owner’s key</label>
          <input id="key" type="password" autocomplete="current-password" aria-describedby="key-note">
          <p id="key-note" class="note is-wrong" role="alert"></p>
        </div>
        <p class="hint">
          You chose it when you set up this feedpad. It is kept until you sign out or close this tab.
          <a href="${root}help#saving" target="_blank">Lost the key?</a>
        </p>
        <div class="answers">
          <button>Sign in</button>
          <button id="cancel-sign-in" type="button" class="quiet">Cancel</button>
        </div>
      </form>
    </dialog>
  `;
}
