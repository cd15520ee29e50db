// Kinds of text that go into a stylesheet or to `Intl`. Each `read` gives the value in its safe form, or nothing.

const HEX_COLOUR = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const OTHER_COLOUR = /^([a-z]+|(rgba?|hsla?|hwb|(ok)?l(ab|ch))\([\w .,%/+-]+\)|var\(--[\w-]+\))$/i;
const FAMILY = /^(["']?)([\p{L}\p{M}\p{N} ._-]+)\1$/u;
/** The longest tag that an implementation must take, by RFC 5646. */
const MAX_TAG_LENGTH = 35;

export const COLOUR = {
  kind: "checked",
  takes: "a colour, such as #0a7 or teal",
  read(text: string): string | undefined {
    // In the address of a frame, a `#` would end the query.
    if (HEX_COLOUR.test(text)) return text.replace(HEX_COLOUR, "#$1");
    // Only a browser knows every colour's name.
    const { CSS } = globalThis as { CSS?: { supports(property: string, value: string): boolean } };
    if (OTHER_COLOUR.test(text) && CSS?.supports("color", text) !== false) return text;
  },
} as const;

export const FONTS = {
  kind: "checked",
  takes: "names of fonts, such as Georgia, serif",
  read(text: string): string | undefined {
    const families = text.split(",").map((family) => FAMILY.exec(family.trim())?.[2]);
    // A generic family such as `serif` must have no quotes, and a name such as `Source Sans 3` must have them.
    if (families.every(Boolean)) return families.map((name) => /^[a-z-]+$/i.test(name!) ? name : `"${name}"`).join();
  },
} as const;

export const RATIO = {
  kind: "checked",
  takes: "a shape, such as 16/9",
  read(text: string): string | undefined {
    const [, width, height = 1] = /^([\d.]+)(?: *[/:] *([\d.]+))?$/.exec(text) ?? [];
    if (+width / +height >= 0.1 && +width / +height <= 10) return `${+width}/${+height}`;
  },
} as const;

export const TIME_ZONE = {
  kind: "checked",
  takes: "reader or a zone, such as Europe/Paris",
  read: (text: string): string | undefined => text.toLowerCase() === "reader" ? "reader" : timeZoneOf(text),
} as const;

/** The name of a zone that `Intl` knows. */
export function timeZoneOf(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

/** A language tag that `Intl` takes. HTML takes any text for `lang`, so a wrong one is no error. */
export function languageOf(text = ""): string | undefined {
  try {
    return !text || text.length > MAX_TAG_LENGTH ? undefined : Intl.getCanonicalLocales(text.replaceAll("_", "-"))[0];
  } catch {
    return undefined;
  }
}
