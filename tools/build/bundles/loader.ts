import type { Constants } from "../inputs.ts";

export default {
  LOADER_SCRIPTS: {
    "feedpad.js": { path: "lib/loader/entries/global.ts", format: "iife" },
    "feedpad.mjs": { path: "lib/mod.ts", format: "esm" },
    frame: { path: "lib/loader/entries/frame.ts", format: "iife" },
  },
} satisfies Constants;
