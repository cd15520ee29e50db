import type { Hono } from "hono";
import { MAX_WIDGET_BYTES, tooLarge } from "../../lib/saved/widget.ts";
import type { Precondition, Versioned } from "../../lib/saved/widgets.ts";
import type { Service } from "../../lib/service/service.ts";
import { FeedpadError, messageOf } from "../../lib/util/errors.ts";
import { decodeText } from "../../lib/xml/charset.ts";
import type { RequestContext } from "../http/request-context.ts";
import { type OwnerAnswer, ownerRoute } from "./reply.ts";

/** A body may be larger than the widget in it, by its indentation and escapes. */
const MAX_BODY_BYTES = 8 * MAX_WIDGET_BYTES;
/** Proxies refuse an answer with long headers. */
const MAX_NAMES_IN_HEADER = 20;

/** `/owner/…`: saving, reading and deleting widgets, and the status of their addresses. */
export function addOwnerRoutes(app: Hono, service: Service): void {
  const { widgets, plans, status } = service.saved;
  ownerRoute(app, service, "/owner/widgets", {
    async GET(): Promise<OwnerAnswer> {
      const { whole, damaged } = await widgets.list();
      // The body has to stay a valid config, which has no key for these.
      const names = damaged.slice(0, MAX_NAMES_IN_HEADER).map(encodeURIComponent).join(", ");
      return { value: { widgets: Object.fromEntries(whole) }, headers: names ? { "feedpad-damaged": names } : {} };
    },
  });
  ownerRoute(app, service, "/owner/widgets/:name", {
    GET: async (request) => answerOf(await widgets.get(nameOf(request)) ?? notFound()),
    async PUT(request) {
      const name = nameOf(request);
      const saved = await widgets.put(name, await jsonIn(request.context.req.raw), preconditionOf(request));
      plans.changed(name, widgets.plan(name, saved.definition));
      return { ...answerOf(saved), status: saved.isNew ? 201 : 200 };
    },
    async DELETE(request) {
      const name = nameOf(request);
      const existed = await widgets.delete(name, preconditionOf(request));
      plans.changed(name, undefined);
      await status.forget(name);
      return existed ? { status: 204 } : notFound();
    },
  });
  ownerRoute(app, service, "/owner/status", {
    GET: async () => ({ value: await status.ofAll(widgets, service.reader) }),
  });
  ownerRoute(app, service, "/owner/*", {});
}

function nameOf({ context }: RequestContext): string {
  return context.req.param("name")!;
}

function answerOf({ definition, version }: Versioned): OwnerAnswer {
  return { value: definition, headers: { etag: `"${version}"` } };
}

function notFound(): never {
  throw new FeedpadError("not_found", "There is no saved widget of that name. /owner/widgets lists them.");
}

/** A proxy that compresses an answer marks its ETag as weak, so a weak one counts too. */
function preconditionOf(request: RequestContext): Precondition {
  const [must, mustNot] = [request.header("if-match"), request.header("if-none-match")];
  const names = (header: string, version: string | undefined): boolean =>
    version !== undefined && (header === "*" || header.includes(version));
  return {
    allows: (version) => (must === null || names(must, version)) && (mustNot === null || !names(mustNot, version)),
    namesVersion: [must, mustNot].some((header) => header !== null && header !== "*"),
  };
}

/** The body may be a file as people save it, with a BOM or in UTF-16. */
async function jsonIn({ body }: Request): Promise<unknown> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    // The rest is read all the same, or the connection would close before the owner has had the error.
    if ((length += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (length > MAX_BODY_BYTES) throw tooLarge();
  const text = decodeText(new Uint8Array(await new Blob(chunks).arrayBuffer()));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new FeedpadError("bad_request", `The body is not valid JSON: ${messageOf(error)}.`);
  }
}
