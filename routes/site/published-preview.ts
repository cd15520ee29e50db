// What a widget would publish if it were saved, for the builder's preview. The saved widgets' own code makes it.
import type { Hono } from "hono";
import type { Plan } from "../../lib/saved/plan.ts";
import { checkName, readDefinition } from "../../lib/saved/widget.ts";
import type { Service } from "../../lib/service/service.ts";
import { FeedpadError } from "../../lib/util/errors.ts";
import { dataHandler } from "../http/reply.ts";
import type { RequestContext } from "../http/request-context.ts";
import { answerFrame } from "../saved/frame.ts";
import { answerJson } from "../saved/routes.ts";

/** `/preview/items` and `/preview/frame` answer as `/w/NAME.json` and `/w/NAME` would, for the JSON in `widget`. */
export function addPublishedPreview(app: Hono, service: Service): void {
  for (const [path, answer] of Object.entries({ "/preview/items": answerJson, "/preview/frame": answerFrame })) {
    app.get(path, dataHandler(service, path, (request) => answer(request, planIn(request))));
  }
}

function planIn({ isOwner, keyError, query, service }: RequestContext): Plan {
  if (!isOwner) {
    throw keyError ?? new FeedpadError("unauthorized", "Only the owner can preview a saved widget. Sign in.");
  }
  const name = query.get("name") || "preview";
  checkName(name);
  return service.saved.widgets.plan(name, readDefinition(jsonIn(query.get("widget") ?? "")));
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new FeedpadError("bad_request", 'The parameter "widget" must be a widget as JSON.');
  }
}
