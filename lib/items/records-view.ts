import type { View } from "../cache/view.ts";
import { parseExactJson } from "../sources/decoding/exact-json.ts";
import { keepPaths, type NamedPath } from "./keep-paths.ts";

/** What a template with `publish="shown"` shows of an API's answer that has no items. */
export const RECORDS_VIEW: View<NamedPath> = {
  name: "records",
  parse: parseExactJson,
  make: ([{ value }], template) => keepPaths(value, [template]),
};
