/** The package's version. A test holds it to the one in deno.json, which the service does not read. */
export const VERSION = "0.3.0";
