import { type ErrorCode, FeedpadError } from "./errors.ts";

/** An error as plain data, to remember it or to send it to another thread. */
export interface ErrorData {
  code: ErrorCode;
  message: string;
  retryAfter?: number;
}

/** An error's stack, and a message that was cut from a document, can each keep that whole document alive. */
export function toErrorData({ code, message, retryAfter }: ErrorData): ErrorData {
  return JSON.parse(JSON.stringify({ code, message, retryAfter }));
}

export function fromErrorData({ code, message, retryAfter }: ErrorData): FeedpadError {
  return new FeedpadError(code, message, retryAfter);
}
