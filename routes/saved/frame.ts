import { readyFromText } from "../../lib/cache/ready-bytes.ts";
import { EMBED_OPTIONS } from "../../lib/options/table.ts";
import type { Plan } from "../../lib/saved/plan.ts";
import { ANSWER_FRESH_MS } from "../../lib/saved/plans.ts";
import { escapeHtml } from "../../lib/xml/escape.ts";
import type { Dialect, RouteResult } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";
import { headersFor } from "../embed/page.ts";
import { errorPage, targetOf } from "../embed/route.ts";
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
  const result = await readWidget(request, plan, choice, EMBED_VIEW, {
    options,
    theme,
    now: nowFor(options, request.service.now()),
    isFiltered: plan.isFiltered,
    ...options.more && choice.limit && linksOf(choice.offset ?? 0, choice.limit, theme),
  });
  const dialect: Dialect = {
    document: { headers: headersFor(options), errorText: (error) => errorPage(error, { options, theme }) },
  };
  return { ...result, dialect };
}

function linksOf(offset: number, limit: number, theme: EmbedOptions["theme"]): Pick<EmbedOptions, "back" | "next"> {
  const linkTo = (offset: number): string => `?${new URLSearchParams({ offset: `${offset}`, ...theme && { theme } })}`;
  return {
    back: offset >= limit ? linkTo(offset - limit) : undefined,
    next: { offset: offset + limit, href: linkTo(offset + limit) },
  };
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
