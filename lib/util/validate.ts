import * as v from "valibot";

/** A setting or config that stops the start. Its message names the place and the fault. */
export class ConfigError extends Error {
  /** Makes the error. */
  constructor(message: string) {
    super(message);
    this.name = "ConfigError";
  }
}

/** Checks `input`, and throws for the first fault. `nameOf` turns the fault's path into words for the message. */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  nameOf: (path: string[]) => string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  // A misspelt key gives two faults: one key is unknown, and another is missing. The unknown one is the more helpful to
  // report.
  const issue = result.issues.find(({ expected }) => expected === "never") ?? result.issues[0];
  const path = issue.path?.map(({ key }) => String(key)) ?? [];
  const isAboutKey = issue.type === "strict_object" && issue.path?.at(-1)?.origin === "key";
  const fault = !isAboutKey ? issue.message : issue.expected === "never" ? "is not a known key" : "is required";
  throw new ConfigError(`${nameOf(path)} ${fault}.`);
}
