// A widget's settings and first entries as one value, and the script that is that value and the widget's code.
import type { Failed } from "../../lib/cache/cache.ts";
import { jsonPayload } from "../../lib/cache/payload.ts";
import { type ReadyBytes, readyFromText } from "../../lib/cache/ready-bytes.ts";
import { FEED_VIEW } from "../../lib/items/views.ts";
import { stringifyJson } from "../../lib/jsonp/json.ts";
import type { Plan } from "../../lib/saved/plan.ts";
import { within } from "../../lib/util/timing.ts";
import { WIDGET_SCRIPTS } from "../bundles/widget.ts";
import { SCRIPT } from "../http/asset.ts";
import { callbackIn } from "../http/callback.ts";
import type { Query } from "../http/query.ts";
import type { Answer, Dialect, RouteResult } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";
import { pageOf, readWidget } from "./read.ts";

/** A page's `load` event waits for this script. After this long it comes without entries, which the element then asks for. */
const FIRST_ANSWER_MS = 3000;
/** The element around the tag may hold a fallback, and reserve room for the entries. */
const HIDE_ELEMENT = 'document.currentScript?.closest("feed-pad")?.style.setProperty("display","none");\n';

/** A widget that is not there draws nothing. A script that came with any status but 200 would not run. */
const SCRIPT_DIALECT: Dialect = {
  errorStatus: 200,
  document: {
    headers: { "content-type": SCRIPT },
    errorText: ({ code, message }) =>
      `console.error(${stringifyJson(`feedpad: ${message}`)});\n${code === "not_found" ? HIDE_ELEMENT : ""}`,
  },
};
const CALLBACK_DIALECT: Dialect = {};

type Around = NonNullable<Answer["around"]>;

/** What follows the feed in a value, and in a script. Both are compressed when first asked for. */
let ends: { value: ReadyBytes; script: ReadyBytes } | undefined;
/** What stands around the feed. A script is put together as it is sent, so no widget holds a copy of the code. */
const wrappings = new WeakMap<Plan, { value: Around; script: Around }>();

/** With a callback the route gives only the value, for an element whose page has the code already. */
export function scriptDialect(query: Query): Dialect {
  return hasCallback(query) ? CALLBACK_DIALECT : SCRIPT_DIALECT;
}

/** `/w/NAME.js`. Where the addresses fail it still gives the settings, so that the element can say so and try again. */
export function answerScript(request: RequestContext, plan: Plan): RouteResult {
  const around = wrappingOf(plan)[hasCallback(request.query) ? "value" : "script"];
  const answer = (result: Answer | Failed): Answer =>
    result.ok
      ? { around, ...result }
      : { ok: true, payload: jsonPayload({ error: result.error }), status: result.status, around };
  const result = readWidget(request, plan, pageOf(request, plan), FEED_VIEW, plan.source?.definition.pick);
  if (!(result instanceof Promise)) return answer(result);
  if (hasCallback(request.query)) return result.then(answer);
  request.service.host.background(result);
  return within(FIRST_ANSWER_MS, result).then((read) => answer(read ?? { ok: true, payload: jsonPayload(null) }));
}

function hasCallback(query: Query): boolean {
  const { name, isBad } = callbackIn(query);
  return Boolean(name ?? isBad);
}

function wrappingOf(plan: Plan): { value: Around; script: Around } {
  if (!wrappings.has(plan)) {
    const { name, attributes, template, source } = plan;
    const isSanitised = source?.givesItems ?? true;
    const start = `${stringifyJson({ name, attributes, template, isSanitised }).slice(0, -1)},"feed":`;
    ends ??= { value: readyFromText("}"), script: readyFromText(`};\n${WIDGET_SCRIPTS["widget.js"]}`, 9) };
    wrappings.set(plan, {
      value: [readyFromText(start), ends.value],
      script: [readyFromText(`document.currentScript.feedpad=${start}`), ends.script],
    });
  }
  return wrappings.get(plan)!;
}
