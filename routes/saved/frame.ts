import { readyFromText } from "../../lib/cache/ready-bytes.ts";
import { isNarrowing } from "../../lib/display/search.ts";
import { spellWhere } from "../../lib/items/read-finding.ts";
import { EMBED_OPTIONS } from "../../lib/options/table.ts";
import type { Plan } from "../../lib/saved/plan.ts";
import { ANSWER_FRESH_MS } from "../../lib/saved/plans.ts";
import { escapeHtml } from "../../lib/xml/escape.ts";
import type { Dialect, RouteResult } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";
import { readSearch } from "../embed/finder.ts";
import { headersFor } from "../embed/page.ts";
import { errorPage, pagingOf, targetOf } from "../embed/route.ts";
import { EMBED_VIEW, type EmbedOptions, nowFor } from "../embed/view.ts";
import { pageOf, readWidget } from "./read.ts";

/** The sandbox gives the page an origin of its own, so nothing on it can read a key that the builder has stored. */
const TEMPLATE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy": "sandbox allow-scripts allow-popups allow-popups-to-escape-sandbox; " +
    "object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'none'",
};

/** `/w/NAME`: what `/embed` would draw, or, since only a script can fill a template, a page with the widget's tag. */
export async function answerFrame(request: RequestContext, plan: Plan): Promise<Awaited<RouteResult>> {
  const theme = request.query.choice("theme", EMBED_OPTIONS.theme.values);
  if (plan.template) {
    const payload = { body: readyFromText(templatePage(plan, theme)) };
    const dialect = { document: { headers: TEMPLATE_HEADERS } };
    return { ok: true, payload, freshMs: ANSWER_FRESH_MS, mustBeFresh: true, dialect };
  }
  const options = { ...plan.options, target: targetOf(plan.options) };
  const choice = { ...pageOf(request, plan), limit: plan.choice.limit, fields: plan.choice.fields };
  // Only what the choice has taken may shape the page, since a request that chooses nothing is not counted.
  const { q, where, sort_by } = choice;
  const search = readSearch({ q: q && request.query.get("q"), where: where && spellWhere(where), sort_by }, options);
  const wider = isNarrowing(search) ? {} : undefined;
  const result = await readWidget(request, plan, { ...choice, wider }, EMBED_VIEW, {
    options,
    theme,
    now: nowFor(options, request.service.now()),
    isFiltered: plan.isFiltered || isNarrowing(search),
    frame: { fixed: theme ? [["theme", theme]] : [], search, prefix: "", sortedBy: sort_by },
    page: pagingOf(request, options, choice),
  });
  const dialect: Dialect = {
    document: { headers: headersFor(options), errorText: (error) => errorPage(error, { options, theme }) },
  };
  return { ...result, dialect };
}

/** A widget's name holds nothing that needs escaping. */
function templatePage({ name, options }: Plan, theme: EmbedOptions["theme"]): string {
  return `<!doctype html><html lang="${
    escapeHtml(options.lang ?? "en")
  }"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="${theme ?? "light dark"}"><meta name="robots" content="noindex, nofollow">
<title>${name}</title><style>html{background:Canvas;font:100%/1.4 system-ui,sans-serif}body{margin:.75em}</style>
<main><feed-pad target="${escapeHtml(targetOf(options))}"><script src="${name}.js"></script></feed-pad></main>`;
}
