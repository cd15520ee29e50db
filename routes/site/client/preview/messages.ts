// What the builder and its preview say to each other. The builder trusts nothing that the preview says.
import type { ServiceFailure } from "../plain-words.ts";

/** The element's HTML as the snippet has it, or the address that the iframe's snippet has. */
export type Scene = { isDark: boolean } & ({ html: string } | { embedUrl: string });

/** `width` is what the builder has just made the frame's, in pixels. */
export type ToPreview =
  | { type: "show"; id: number; scene: Scene; width: number }
  | { type: "answer"; id: number; ok: boolean; text: string };

/** The `id` of `drawn` and `failed` is their scene's. `drawn` is sent again when the height changes. */
export type FromPreview =
  | { type: "ask"; id: number; url: string }
  | { type: "drawn"; id: number; height: number }
  | { type: "failed"; id: number; failure: ServiceFailure };

/** From the page inside the previewed iframe: its height, or the query of the link or form that leads to other entries. */
export type FromEmbed = { height: number } | { query: string };
