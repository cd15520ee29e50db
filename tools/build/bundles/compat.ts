import type { Constants } from "../inputs.ts";

const CLIENT = "routes/compat/google/client";

export default {
  GOOGLE_FILES: {
    jsapi: { path: `${CLIENT}/jsapi.ts`, format: "iife" },
    feedControlStyles: { path: `${CLIENT}/feed-control.css` },
    dynamicControl: { path: `${CLIENT}/dynamic-control.ts`, format: "iife" },
    dynamicControlStyles: { path: `${CLIENT}/dynamic-control.css` },
  },
} satisfies Constants;
