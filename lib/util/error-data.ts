import { type ErrorCode, FeedpadError } from "./errors.ts";

/** An error as plain data, to remember it or to send it to another thread. */
export interface ErrorData {
  code: ErrorCode;
  message: string;
  retryAfter?: number;
}

/**
 * Copies an error into fresh strings. Its stack, or a message that was sliced from a document, could keep that whole
 * document in memory.
 */
export function toErrorData({ code, message, retryAfter }: ErrorData): ErrorData {
  return JSON.parse(JSON.stringify({ code, message, retryAfter }));
}

export function fromErrorData({ code, message, retryAfter }: ErrorData): FeedpadError {
  return new FeedpadError(code, message, retryAfter);
}
