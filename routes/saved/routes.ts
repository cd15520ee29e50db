import type { Context, Hono } from "hono";
import { jsonPayload } from "../../lib/cache/payload.ts";
import { publicError } from "../../lib/items/saved-widget.ts";
import { FEED_VIEW } from "../../lib/items/views.ts";
import type { Plan } from "../../lib/saved/plan.ts";
import type { Service } from "../../lib/service/service.ts";
import { fromErrorData } from "../../lib/util/error-data.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { XML_FEEDS } from "../feed-xml.ts";
import type { Query } from "../http/query.ts";
import { type Answer, dataHandler, dataRoute, type Dialect, type RouteResult } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";
import { embedDialect } from "../embed/route.ts";
import { answerFrame } from "./frame.ts";
import { pageOf, readWidget, withSavedWidget } from "./read.ts";
import { answerScript, scriptDialect } from "./script.ts";

const PATH = "/w/:name";
/** A monitor goes by the status, which a callback would turn into 200. */
const HEALTH_DIALECT: Dialect = { document: { headers: {} } };
/** A check of this many addresses counts as an upstream call, since on Workers it may call every shard. */
const ADDRESSES_AT_FULL_PRICE = 10;

type AnswerFor = (request: RequestContext, plan: Plan) => RouteResult;

/** `/w/NAME…`: a saved widget as a script, as a page for a frame and as a feed, and its health. */
export function addSavedRoutes(app: Hono, service: Service): void {
  const handler = (answer: AnswerFor, dialectOf?: (query: Query) => Dialect): ReturnType<typeof dataHandler> =>
    dataHandler(service, PATH, (request) => withSavedWidget(request, (plan) => answer(request, plan)), dialectOf);
  const byExtension = new Map([
    ["", handler(answerFrame, embedDialect)],
    [".js", handler(answerScript, scriptDialect)],
    [".json", handler(answerJson)],
    ...XML_FEEDS.map((format) => {
      const answer: AnswerFor = (request, plan) => answerXml(request, plan, format);
      return [extensionOf(format.path), handler(answer, () => format.dialect)] as const;
    }),
  ]);
  const unknown = dataHandler(service, PATH, () => {
    throw new FeedpadError("not_found", "A saved widget is at /w/NAME, with .js, .json, .rss, .atom or no ending.");
  });
  app.all(PATH, (context: Context) => (byExtension.get(extensionOf(context.req.param("name")!)) ?? unknown)(context));
  dataRoute(
    app,
    service,
    `${PATH}/health`,
    (request) => withSavedWidget(request, (plan) => answerHealth(request, plan)),
    () => HEALTH_DIALECT,
  );
}

function extensionOf(name: string): string {
  return /\.\w+$/.exec(name)?.[0] ?? "";
}

export function answerJson(request: RequestContext, plan: Plan): RouteResult {
  return readWidget(request, plan, pageOf(request, plan), FEED_VIEW, plan.source?.definition.pick);
}

/** A reader gets whole items, whatever the widget's layout shows of them. */
function answerXml(request: RequestContext, plan: Plan, { path, view }: typeof XML_FEEDS[number]): RouteResult {
  if (plan.source?.givesFeed === false) {
    throw new FeedpadError("not_found", "This widget shows an API's answer, which is no feed. Ask for its .json.");
  }
  // A caller can make up the host in this address, and so a new view, so even the first page is charged to it.
  const selfUrl = `${request.serviceUrl}/w/${plan.name}${extensionOf(path)}`;
  return readWidget(
    request,
    plan,
    { ...pageOf(request, plan), fields: plan.choice.fields },
    view,
    { selfUrl },
    request,
  );
}

async function answerHealth(request: RequestContext, plan: Plan): Promise<Answer> {
  const { saved: { status }, reader } = request.service;
  if (!request.isOwner) request.spend(Math.min(plan.addresses.length / ADDRESSES_AT_FULL_PRICE, 1));
  const rows = await status.of(plan, reader).catch((error) => {
    throw error instanceof FeedpadError ? fromErrorData({ ...publicError(error), code: "unavailable" }) : error;
  });
  const dead = rows.filter((row) => status.hasFailedForADay(row)).length;
  if (!dead) return { ok: true, payload: jsonPayload({ status: "ok" }) };
  const message = `${dead} of this widget's ${rows.length} addresses failed for a day or more. ` +
    "Its owner can see which, and why, in the widget's status.";
  throw new FeedpadError("unavailable", message);
}
