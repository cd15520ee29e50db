import * as v from "valibot";
import type { WidgetDefinition } from "../saved/widget.ts";
import type { SourceDefinition } from "../sources/named/definition.ts";
import { HostList } from "../upstream/host-list.ts";
import { validate } from "../util/validate.ts";
import { VERSION } from "../util/version.ts";

/** How the service is to behave. A list of hosts is an array, or one string with commas. */
export interface ServiceOptions {
  /** Hosts that `url=` may name, redirects included; `*.example.org` is its subdomains. By default any public host. */
  allow?: string | string[];
  /** Hosts, as `host` or `host:port`, that may be a private address. */
  allowPrivate?: string | string[];
  /** Hosts of the pages that may cause an upstream call, by `Origin` or `Referer`. By default any site. */
  origins?: string | string[];
  /** Seconds that a copy is fresh; 300 by default. */
  ttl?: number;
  /** Seconds that a copy may stand in after that; 604800 by default. */
  stale?: number;
  /** Seconds for a whole upstream call, redirects and body included; 10 by default. */
  timeout?: number;
  /** Upstream calls a minute that one client may cause; 60 by default, and 0 for no limit. */
  rate?: number;
  /** The memory tier's bound in MiB; 128 by default. */
  cacheMb?: number;
  /** The store's bound in MiB, past which its oldest entries go; 512 by default. */
  storeMb?: number;
  /** How many proxies in front may be believed in their `X-Forwarded-*` headers; 0 by default. */
  trustProxy?: number;
  /** The `User-Agent` of upstream calls; feedpad's name and version by default. */
  userAgent?: string;
  /** The owner's secret, of at least 20 characters. It closes the service to strangers, and turns on saved widgets. */
  ownerKey?: string;
  /** Widgets to serve at `/w/NAME.js`, as `GET /owner/widgets` gives them. */
  widgets?: Record<string, WidgetDefinition>;
  /** Web APIs to serve at `/sources/NAME`. */
  sources?: Record<string, SourceDefinition>;
  /** The values of the `${NAME}` secrets in `sources`. */
  secrets?: Record<string, string | undefined>;
  /** Takes each line of the log; `console.log` by default. */
  log?: (line: string) => void;
}

const hosts = v.optional(
  v.pipe(
    v.union([v.string(), v.array(v.string())], "must be a list of hosts"),
    v.transform((given) => [given].flat().flatMap((part) => part.split(/[\s,]+/)).filter(Boolean)),
    v.checkItems(
      HostList.isEntry,
      ({ received }) => `holds ${received}, which is not a host like example.org or *.example.org`,
    ),
  ),
  [],
);

function number(fallback: number, rule: string, holds: (value: number) => boolean): v.GenericSchema<unknown, number> {
  const message = ({ received }: { received: string }): string => `must be ${rule}, not ${received}`;
  return v.optional(v.pipe(v.number(message), v.check((value) => value <= 1e9 && holds(value), message)), fallback);
}

const isWhole = (value: number): boolean => Number.isInteger(value) && value >= 0;

const A_HEADER = "must be 1 to 512 characters of printable ASCII, on one line";
const header = v.optional(
  v.pipe(v.string(A_HEADER), v.trim(), v.regex(/^[\x20-\x7e]{1,512}$/, A_HEADER)),
  `feedpad/${VERSION} (feed reader)`,
);

// The message must not show the key that it refuses.
const A_KEY = "must be 20 to 1024 characters of printable ASCII, on one line";
const key = v.optional(v.pipe(v.string(A_KEY), v.trim(), v.regex(/^[\x20-\x7e]{20,1024}$/, A_KEY)));

const SETTINGS = {
  allow: hosts,
  allowPrivate: hosts,
  origins: hosts,
  ttl: number(300, "a number of seconds, 0 or more", (value) => value >= 0),
  stale: number(604_800, "a number of seconds, 0 or more", (value) => value >= 0),
  timeout: number(10, "a number of seconds, above 0 and at most 3600", (value) => value > 0 && value <= 3600),
  rate: number(60, "a whole number of calls a minute, or 0 for no limit", isWhole),
  cacheMb: number(128, "a number of MiB above 0", (value) => value > 0),
  storeMb: number(512, "a number of MiB above 0", (value) => value > 0),
  trustProxy: number(0, "the whole number of proxies in front", isWhole),
  userAgent: header,
  ownerKey: key,
};
const SettingsSchema = v.strictObject(SETTINGS, "must be an object");

/** The options that are also environment variables, checked and with their defaults. */
export type Settings = v.InferOutput<typeof SettingsSchema>;

/** The names of the settings, and whether each is text or a number. */
export const SETTING_KINDS: [name: string, kind: "text" | "number"][] = Object.entries(SETTINGS)
  .map(([name, schema]) => [name, schema === hosts || schema === header || schema === key ? "text" : "number"]);

/** Checks settings. `nameOf` words a setting's name for the error. */
export function checkSettings(given: unknown, nameOf: (setting: string) => string): Settings {
  return validate(SettingsSchema, given, ([setting]) => nameOf(setting));
}
