import type { Constants } from "../inputs.ts";

export default {
  GOOGLE_FILES: { jsapi: { path: "routes/compat/google/client/jsapi.ts", format: "iife" } },
} satisfies Constants;
