import type { Options } from "./options.ts";

const OPAQUE_COLOUR =
  /^(#(\w{3}){1,2}|(?!transparent|currentcolor|inherit|none)[a-z]+|(rgb|hsl)\([^,/]*(,[^,/]*){0,2}\))$/i;
/** Black or white, whichever has the greater contrast with the background. They are equal at a lightness of 49.44. */
const READABLE_COLOUR = "lch(from var(--feedpad-background) clamp(0, (49.44 - l) * 999, 100) 0 0)";

/** The look's attributes as CSS declarations. The option table has checked that no value carries other CSS. */
export function lookDeclarations(options: Options): string {
  const { accent, color, background, font, size, radius, columns, ratio, limit = 0 } = options;
  const pixels = (count: number | undefined): string | undefined => count === undefined ? count : `${count}px`;
  const isOpaque = OPAQUE_COLOUR.test(background ?? "");
  const look = { accent, color, background, font, size: pixels(size), radius: pixels(radius), columns, ratio };
  const properties = Object.entries(look).map(([name, value]) => value ? `--feedpad-${name}:${value};` : "");
  // For a small `limit`, find a number of columns that divides it, so that the last row of cards is full on a wide
  // page.
  const fullRow = limit > 0 && limit < 10 && [4, 3, 2].find((count) => limit % count === 0);
  return properties.join("") + (fullRow ? `--fp-full-row:${fullRow};` : "") +
    (isOpaque ? `--fp-readable:${READABLE_COLOUR};` : "");
}
