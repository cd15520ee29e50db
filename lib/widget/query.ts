import type { Options } from "./options.ts";

/** The attributes that go to the service as the parameters of the same names. */
export const CHOICES: string[] = "include exclude tag since has unique per-feed sort offset fields pictures".split(" ");

/** What the attributes ask of `/feed`, or of their source. `/embed` reads its parameters by the same rules. */
export function queryOf(get: (name: string) => string | null, { layout, limit, more }: Options): URLSearchParams {
  const urls = get("url")?.match(/\S+/g) ?? [];
  const query = new URLSearchParams(get("source") ? get("params") ?? "" : urls.map((url) => ["url", url]));
  for (const name of CHOICES) {
    const value = get(name);
    const isFlag = name === "unique" && (value === "" || value === name);
    if (value || isFlag) query.set(name.replace("-", "_"), isFlag ? "1" : value!);
  }
  if (limit !== undefined) query.set("limit", `${limit}`);
  // An answer to `offset` says how many items there are.
  if (more && !query.has("offset")) query.set("offset", "0");
  // `has` applies before `pictures`, and would drop the very items that are to get one.
  if (layout === "gallery" && !query.has("has") && !query.has("pictures")) query.set("has", "image");
  return query;
}
