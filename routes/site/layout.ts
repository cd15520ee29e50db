import { html, raw } from "hono/html";
import { digestOf } from "../../lib/util/digest.ts";
import { PAGE_SCRIPTS, STYLES } from "../bundles/site.ts";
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
  script: string;
  usesWidget?: boolean;
  /** `root` leads from the page to the service's own root, and ends in a slash. `serviceUrl` does not. */
  content(root: string, serviceUrl: string): Markup;
}

const NAVIGATION = [["", "Builder"], ["demos/geocoder", "Geocoder"], ["demos/photos", "Photos"], [
  "demos/news",
  "News",
]];

/** Browsers keep the assets and not the page, so after an upgrade the page must ask for them by a new address. */
let revision: string | undefined;

const ADD_SLASH = `location.pathname.endsWith("/") || location.replace(location.pathname + "/" + location.search)`;

/**
 * Scripts are allowed by nonce and not by host, since this host's JSONP routes call any function by name. Pictures and
 * audio may come from anywhere, because feeds' do.
 */
function policyWith(nonce: string): string {
  return `default-src 'none'; script-src 'nonce-${nonce}' 'strict-dynamic'; style-src 'self'; img-src 'self' http: https:; ` +
    "media-src 'self' http: https:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'self'; " +
    "require-trusted-types-for 'script'; trusted-types feedpad";
}

/** Links are relative, so that they hold under any mount path, even one that a proxy strips. */
function rootOf({ context }: RequestContext, path: string): string {
  if (path) return "../".repeat(path.split("/").length - 1);
  const last = new URL(context.req.url).pathname.split("/").at(-1);
  return last ? `./${last}/` : "./";
}

/** A page in the site's frame, under its CSP. */
export async function sendPage(request: RequestContext, page: Page): Promise<Response> {
  const nonce = crypto.randomUUID();
  revision ??= digestOf(JSON.stringify([PAGE_SCRIPTS, STYLES])).slice(0, 8);
  const root = rootOf(request, page.path);
  // Where the mount path was stripped on the way, only the browser can see that it lacks its last slash.
  const addSlash = root === "./" &&
    html`<script nonce="${nonce}">${raw(ADD_SLASH)}</script>`;
  const links = NAVIGATION.map(([path, label]) =>
    html`<a href="${root}${path}" aria-current="${path === page.path ? "page" : "false"}">${label}</a>`
  );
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
        <link rel="stylesheet" href="${root}assets/site.css?v=${revision}">
        <script id="page-script" type="module" nonce="${nonce}" src="${root}assets/${page
          .script}.js?v=${revision}"></script>
        ${page.usesWidget && html`<script defer nonce="${nonce}" src="${root}widget.js"></script>`}
      </head>
      <body data-service="${request.serviceUrl}">
        <header>
          <a class="brand" href="${root}">
            <img src="${root}assets/icon.svg" alt="" width="26" height="26">
            feedpad
          </a>
          <nav aria-label="Pages">${links}</nav>
        </header>
        <main>${page.content(root, request.serviceUrl)}</main>
        <footer>
          <a href="${root}openapi.json">OpenAPI</a>
          <a href="${root}health">Health</a>
          <a href="${root}feedpad.js">feedpad.js</a>
        </footer>
      </body>
    </html>
  `;
  return send(request.context.req.raw, `${await document}`, 200, {
    "content-type": "text/html; charset=UTF-8",
    "content-security-policy": policyWith(nonce),
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-cache",
  });
}
