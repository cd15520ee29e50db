import type { Failed } from "../../lib/cache/cache.ts";
import { type Caller, FREE_CALLER, type ReadResult } from "../../lib/cache/reader.ts";
import type { Choice, Finding } from "../../lib/feed/choose/choice.ts";
import { compact, nonEmpty } from "../../lib/feed/fields.ts";
import { isFinding } from "../../lib/feed/find/find.ts";
import { columnNamed } from "../../lib/feed/find/values.ts";
import { refuseParameter } from "../../lib/items/read-choice.ts";
import { readFinding } from "../../lib/items/read-finding.ts";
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

/** The widget's choice, on the page that a request asks for. It has no item or member that the widget does not have. */
export function pageOf({ query }: RequestContext, plan: Plan): Choice {
  const { choice, firstPage, options } = plan;
  if (!isPaging(query, plan)) return firstPage;
  const { offset, limit, fields } = readValues(PAGING, (name) => query.get(name), refuseParameter);
  const asked = !fields ? firstPage.fields : fields === "all" ? undefined : fieldsIn(fields);
  return {
    ...choice,
    ...callersFinding(query, plan),
    offset: offset || undefined,
    limit: limit === undefined ? choice.limit : Math.min(limit, (options.more ? undefined : choice.limit) ?? limit),
    fields: asked?.filter((field) => choice.fields?.includes(field) ?? true) ?? choice.fields,
  };
}

/** What the caller looks for, as far as the widget has a control for it. The rest is ignored. */
function callersFinding(query: Query, { options: { search, sortable }, choice: { filters = [] } }: Plan): Finding {
  const { where, ...finding } = readFinding({
    q: search ? query.get("q") : undefined,
    where: filters.length ? query.getAll("where").join("&") : undefined,
    item: query.get("item")?.trim() || undefined,
    sort_by: sortable && (query.get("sort_by") ?? query.get("sort-by"))?.trim(),
  }, refuseParameter);
  const offered = where?.flatMap(([name, values]): NonNullable<Finding["where"]> => {
    const filter = columnNamed(name, filters);
    return filter ? [[filter, values]] : [];
  });
  return compact({ ...finding, where: nonEmpty(offered) });
}

/** Reads a view of the widget's items, or its source's answer where that has none. No error names an address. */
export function readWidget<Options>(
  request: RequestContext,
  plan: Plan,
  choice: Choice,
  view: ChosenView<Options>,
  options: Options,
  caller: Caller = callerOf(request, plan),
): RouteResult {
  try {
    let isStorable = caller === FREE_CALLER && request.query.pairs.every(([name]) => FIRST_PAGE_PARAMETERS.has(name));
    const { subject, addressOptions } = plan.feeds(() => {
      // The caller can make up the host in this address.
      isStorable = false;
      return request.serviceUrl;
    });
    const saved = { isPaged: isPaging(request.query, plan) };
    // A search must not tell of the members that the widget's `fields` leaves out.
    const owners = plan.choice.fields && isFinding(choice)
      ? { ...plan.owners, fields: plan.choice.fields }
      : plan.owners;
    const { publication } = plan;
    const isMerge = Array.isArray(subject);
    const params: ChosenParams<Options> = { choice, isMerge, addressOptions, owners, publication, saved, options };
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
function callerOf(request: RequestContext, plan: Plan): Caller {
  return isPaging(request.query, plan) ? request : FREE_CALLER;
}

function isPaging(query: Query, plan: Plan): boolean {
  const names = query.pairs.map(([name]) => name);
  if (names.every((name) => FIRST_PAGE_PARAMETERS.has(name))) return false;
  return names.some((name) => Object.hasOwn(PAGING, name)) || isFinding(callersFinding(query, plan));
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
