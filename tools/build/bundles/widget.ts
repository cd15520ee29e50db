import type { Constants } from "../inputs.ts";

export default {
  WIDGET_SCRIPTS: { "widget.js": { path: "lib/widget/mod.ts", format: "iife" } },
} satisfies Constants;
