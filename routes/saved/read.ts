import type { Failed } from "../../lib/cache/cache.ts";
import { type Caller, FREE_CALLER, type ReadResult } from "../../lib/cache/reader.ts";
import type { Choice } from "../../lib/feed/choose/choice.ts";
import { refuseParameter } from "../../lib/items/read-choice.ts";
import { RECORDS_VIEW } from "../../lib/items/records-view.ts";
import { publicError } from "../../lib/items/saved-widget.ts";
import type { ChosenParams, ChosenView } from "../../lib/items/views.ts";
import { readValues } from "../../lib/options/read.ts";
import { CHOICE_OPTIONS } from "../../lib/options/table.ts";
import { fieldsIn, type Plan } from "../../lib/saved/plan.ts";
import { ANSWER_FRESH_MS } from "../../lib/saved/plans.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import type { Query } from "../http/query.ts";
import type { Answer, RouteResult } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";

/** One slow address among many holds a visitor up no longer than this. */
const PATIENCE_MS = 2000;
const PAGING = { offset: CHOICE_OPTIONS.offset, limit: CHOICE_OPTIONS.limit, fields: CHOICE_OPTIONS.fields };
/** With only these, a request gets one of a widget's few fixed pages. `theme` has two values, and the rest shape no view. */
const FIRST_PAGE_PARAMETERS = new Set(["callback", "jsoncallback", "_", "theme"]);

/** Goes on with the widget that a request names, at once if the instance has it. */
export function withSavedWidget(request: RequestContext, next: (plan: Plan) => RouteResult): RouteResult {
  const plan = request.service.saved.plans.find(request.context.req.param("name")!.replace(/\.\w+$/, ""));
  return plan instanceof Promise ? plan.then(next) : next(plan);
}

/**
 * The widget's choice, on the page that a request asks for. `offset`, `limit` and `fields` are all that a caller can
 * say, and none gives an item or a member that the widget does not have.
 */
export function pageOf({ query }: RequestContext, { choice, firstPage, options }: Plan): Choice {
  if (!isPaging(query)) return firstPage;
  const { offset, limit, fields } = readValues(PAGING, (name) => query.get(name), refuseParameter);
  const asked = !fields ? firstPage.fields : fields === "all" ? undefined : fieldsIn(fields);
  return {
    ...choice,
    offset: Math.min((choice.offset ?? 0) + (offset ?? 0), Number.MAX_SAFE_INTEGER) || undefined,
    limit: limit === undefined ? choice.limit : Math.min(limit, (options.more ? undefined : choice.limit) ?? limit),
    fields: asked?.filter((field) => choice.fields?.includes(field) ?? true) ?? choice.fields,
  };
}

/** Reads a view of the widget's items, or its source's answer where that has none. No error names an address. */
export function readWidget<Options>(
  request: RequestContext,
  plan: Plan,
  choice: Choice,
  view: ChosenView<Options>,
  options: Options,
  caller: Caller = callerOf(request),
): RouteResult {
  try {
    let isStorable = caller === FREE_CALLER && request.query.pairs.every(([name]) => FIRST_PAGE_PARAMETERS.has(name));
    const { subject, addressOptions } = plan.feeds(() => {
      // The caller can make up the host in this address.
      isStorable = false;
      return request.serviceUrl;
    });
    const saved = { offset: plan.choice.offset ?? 0, isPaged: isPaging(request.query) };
    const { publication } = plan;
    const isMerge = Array.isArray(subject);
    const params: ChosenParams<Options> = { choice, isMerge, addressOptions, publication, saved, options };
    const result = request.service.reader.read(
      plan.source?.givesItems === false
        ? { subject, view: publication && RECORDS_VIEW, params: publication?.template, isOwners: true }
        : { subject, view, params, isOwners: true, isStorable, patienceMs: PATIENCE_MS },
      caller,
    );
    return result instanceof Promise ? result.then(published, failureOf) : published(result);
  } catch (error) {
    return failureOf(error);
  }
}

/**
 * A widget has only a few first pages, and they are free. A caller can ask for any number of different pages, so each
 * of those counts against their rate limit.
 */
function callerOf(request: RequestContext): Caller {
  return isPaging(request.query) ? request : FREE_CALLER;
}

export function isPaging({ pairs }: Query): boolean {
  return pairs.some(([name]) => Object.hasOwn(PAGING, name));
}

function published(result: ReadResult): Answer | Failed {
  if (!result.ok) return { ...result, error: publicError(result.error) };
  const { payload, freshMs, status, isPersonal } = result;
  return { ok: true, payload, freshMs: Math.min(freshMs, ANSWER_FRESH_MS), status, isPersonal, mustBeFresh: true };
}

function failureOf(error: unknown): Failed {
  if (error instanceof FeedpadError) return { ok: false, error: publicError(error) };
  throw error;
}
