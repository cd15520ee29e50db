/** English first: where two languages share a word, the earlier one decides. */
const LOCALES = "en de fr es it pt nl sv da nb fi pl cs sk ro hu ca tr el ru uk de-AT bg id ar ar-DZ ar-MA he".split(
  " ",
);
const OTHER_SPELLINGS: [string, number][] = [["mrz", 3], ["maerz", 3], ["setiembre", 9]];

let months: Map<string, number> | undefined;

/** The month, 1 to 12, that a word in lower case and without accents names or abbreviates. */
export function monthOf(word: string): number | undefined {
  return (months ??= collectMonths()).get(word);
}

/** Lower case without accents, so that `FÉVR` and `fevr` are one word. */
export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ı", "i");
}

/** The runtime's locale data knows each name, also in the genitive that Slavic and Greek dates use. */
function collectMonths(): Map<string, number> {
  const all = new Map(OTHER_SPELLINGS);
  for (const locale of LOCALES) {
    for (const [word, month] of wordsOf(locale)) if (month && !all.has(word)) all.set(word, month);
  }
  return all;
}

/**
 * Maps one language's month names and their prefixes to months. A prefix that two months share, such as the French
 * `jui`, maps to 0.
 */
function wordsOf(locale: string): Map<string, number> {
  const names = new Map<string, number>();
  for (const month of ["long", "short"] as const) {
    for (const day of ["numeric", undefined] as const) {
      const format = new Intl.DateTimeFormat(locale, { month, day, timeZone: "UTC" });
      for (let i = 0; i < 12; i++) {
        const name = fold(format.format(Date.UTC(2001, i, 15))).match(/\p{L}{3,}/u)?.[0];
        if (name) names.set(name, i + 1);
      }
    }
  }
  const beginnings = new Map<string, number>();
  for (const [name, month] of names) {
    for (let length = 3; length < name.length; length++) {
      const beginning = name.slice(0, length);
      beginnings.set(beginning, (beginnings.get(beginning) ?? month) === month ? month : 0);
    }
  }
  return new Map([...beginnings, ...names]);
}
