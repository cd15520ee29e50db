import { FeedpadError } from "./errors.ts";
import { stringifyJson } from "../jsonp/json.ts";

/** Records one event. */
export type Log = (event: "upstream" | "error" | "store", details: Record<string, unknown>) => void;

/** A log that writes one line of JSON an event, so that no text from a feed or a caller can start a line of its own. */
export function createLog(write: (line: string) => void): Log {
  return (event, details) => {
    const line = stringifyJson({ time: new Date().toISOString(), event, ...details });
    // JSON lets these through, and terminals take them as commands.
    write(line.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`));
  };
}

/** Anything thrown, as an error fit for a caller. A fault of our own goes to the log alone. */
export function toFeedpadError(thrown: unknown, log: Log): FeedpadError {
  if (thrown instanceof FeedpadError) return thrown;
  log("error", { code: "internal", stack: thrown instanceof Error ? thrown.stack : String(thrown) });
  return new FeedpadError("internal", "The service failed. Try again; its log has the details.");
}
