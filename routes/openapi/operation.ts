import { ERROR_STATUS } from "../../lib/util/errors.ts";
import { param } from "./parameters.ts";
import { type Part, ref, text } from "./schemas.ts";

const CALLBACKS = [
  param("callback", "The function to call. The answer is then a script, and an error goes to it under HTTP 200.", {
    ...text,
    maxLength: 128,
  }),
  param("jsoncallback", "Another name for callback.", { ...text, maxLength: 128 }),
];

/** A route that gives JSON or JSONP. */
export function route(summary: string, parameters: Part[], answer: Part, error: Part | null = ref("Error")): Part {
  const content = { "application/json": { schema: answer }, "text/javascript": { schema: text } };
  const description = "JSON, or with a callback a script that passes it the same value.";
  return operation(summary, [...parameters, ...CALLBACKS], { description, content }, error);
}

/** A GET. Without `error`, its errors come under HTTP 200 and are part of `success`. */
export function operation(
  summary: string,
  parameters: Part[],
  success: Part,
  error: Part | null,
  errorType = "application/json",
): Part {
  const statuses = error ? [...new Set(Object.values(ERROR_STATUS))] : [];
  const errors = statuses.map((status) => [status, {
    description: Object.entries(ERROR_STATUS).filter((entry) => entry[1] === status).map(([code]) => code).join(", "),
    content: { [errorType]: { schema: error } },
  }]);
  return {
    get: {
      summary,
      parameters,
      responses: {
        200: success,
        304: { description: "Unchanged since the ETag in If-None-Match." },
        ...Object.fromEntries(errors),
      },
    },
  };
}
