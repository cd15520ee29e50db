import { jsonpCases } from "./jsonp.ts";
import { loadingCases } from "./loading.ts";
import { onceCases } from "./once.ts";
import { silentNodeCases } from "./silent-nodes.ts";

/** All the loader's cases. */
export function loaderCases(test) {
  for (const declare of [loadingCases, silentNodeCases, onceCases, jsonpCases]) declare(test);
}
