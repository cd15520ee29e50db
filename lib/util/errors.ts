/** The kinds of failure that a caller can tell apart. */
export type ErrorCode =
  | "bad_request"
  | "bad_callback"
  | "unauthorized"
  | "forbidden_target"
  | "forbidden_origin"
  | "read_only"
  | "not_found"
  | "conflict"
  | "not_a_feed"
  | "bad_upstream_data"
  | "rate_limited"
  | "internal"
  | "upstream_error"
  | "too_large"
  | "unavailable"
  | "upstream_timeout";

/** The HTTP status of each error code. */
export const ERROR_STATUS: Record<ErrorCode, number> = {
  bad_request: 400,
  bad_callback: 400,
  unauthorized: 401,
  forbidden_target: 403,
  forbidden_origin: 403,
  read_only: 403,
  not_found: 404,
  conflict: 412,
  not_a_feed: 422,
  bad_upstream_data: 422,
  rate_limited: 429,
  internal: 500,
  upstream_error: 502,
  too_large: 502,
  unavailable: 503,
  upstream_timeout: 504,
};

/** A failure whose message is written for the caller: it names the cause and what to do. */
export class FeedpadError extends Error {
  /** The kind of failure. */
  readonly code: ErrorCode;
  /** Seconds after which another try may succeed, where that is known. */
  readonly retryAfter: number | undefined;

  /** Makes an error of the given kind. */
  constructor(code: ErrorCode, message: string, retryAfter?: number) {
    super(message);
    this.name = "FeedpadError";
    this.code = code;
    this.retryAfter = retryAfter;
  }
}

/** The upstream answered, with an HTTP status that is no good. */
export class StatusError extends FeedpadError {
  readonly upstreamStatus: number;

  constructor(upstreamStatus: number, message: string, retryAfter?: number) {
    super("upstream_error", message, retryAfter);
    this.upstreamStatus = upstreamStatus;
  }
}

/** A failure of which the owner and the log may be told more than a caller. */
export class DetailedError extends FeedpadError {
  privateDetail: string;

  constructor(code: ErrorCode, message: string, privateDetail: string, retryAfter?: number) {
    super(code, message, retryAfter);
    this.privateDetail = privateDetail;
  }
}

/** The upstream's HTTP status, or 0 for a failure of another kind. */
export function statusOf(error: FeedpadError): number {
  return error instanceof StatusError ? error.upstreamStatus : 0;
}

/** The `code` of a Node-style error, such as `ECONNREFUSED`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** The message of anything thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
