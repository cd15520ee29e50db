import { FeedpadError } from "../../util/errors.ts";
import type { SourceDefinition } from "./definition.ts";
import { Source, type SourceContext } from "./source.ts";

/** Stands in for a source whose secret is not set. It fails as one whose upstream is down does, but says why. */
export function sourceWithoutSecret(
  name: string,
  { format, map, pick }: SourceDefinition,
  secret: string,
  context: SourceContext,
): Source {
  const message = `It needs the secret ${secret}, which is not set. The service's owner must set it.`;
  const fetch: SourceContext["fetch"] = () => Promise.reject(new FeedpadError("internal", message));
  return new Source(name, { url: "https://unset.invalid/", format, map, pick }, { ...context, fetch });
}
