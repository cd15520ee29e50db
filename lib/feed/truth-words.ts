/** What spreadsheets write for a ticked and for an empty box, by the language that they are set to. */
const WORDS = {
  true: `true wahr vrai verdadero vero verdadeiro waar sand sant sann tosi prawda pravda igaz doğru истина істина
    αληθες αληθές`,
  false: `false falsch faux falso onwaar falsk falskt usann epätosi fałsz nepravda hamis yanliş yanlış ложь хибність
    ψευδες ψευδές`,
};

/** The cells, in lower case, that a wanted value matches. Only `true` and `false` match more than themselves. */
export function cellsMatching(wanted: string): string[] {
  return wanted === "true" || wanted === "false" ? WORDS[wanted].split(/\s+/) : [wanted];
}
