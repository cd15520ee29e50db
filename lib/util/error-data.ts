import { DetailedError, type ErrorCode, FeedpadError } from "./errors.ts";

/** An error as plain data, to remember it or to send it to another thread. */
export interface ErrorData {
  code: ErrorCode;
  message: string;
  retryAfter?: number;
  /** More sentences, for the owner and the log alone. */
  privateDetail?: string;
}

/**
 * Copies an error into fresh strings. Its stack, or a message that was sliced from a document, could keep that whole
 * document in memory.
 */
export function toErrorData({ code, message, retryAfter, privateDetail }: ErrorData): ErrorData {
  return JSON.parse(JSON.stringify({ code, message, retryAfter, privateDetail }));
}

export function fromErrorData({ code, message, retryAfter, privateDetail }: ErrorData): FeedpadError {
  return privateDetail
    ? new DetailedError(code, message, privateDetail, retryAfter)
    : new FeedpadError(code, message, retryAfter);
}

/** All that an error has to say, which only the owner may read. */
export function ownersMessage({ message, privateDetail }: ErrorData): string {
  return privateDetail ? `${message} ${privateDetail}` : message;
}
