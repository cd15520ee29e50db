// Numbers as people type them in a column: `1.234,50 €`, `£9`, `CHF 12.–`, `(40)`, `4,5 %`.

/** The mark before a number's fraction. */
export type DecimalMark = "." | ",";

/** The groups are what stands before the digits, the digits with their marks, an exponent, and what follows. */
const AMOUNT =
  /^([-+−–(\s]*(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}(?= )|S?[Ff]r\.?|[Kk]r\.?|Rs\.?)?[-+−–\s]*)([.,]?\d(?:[\d.,]|[\s'’](?=\d{3}))*?)([Ee][-+]?\d+)?((?:[.,][-–—]*)?(?:[^\d.,]\D{0,12})?)$/u;
/** Digits in groups of three, or in India's groups of two and three. */
const GROUPED = /^\d+$|^[1-9]\d{0,2}(\D\d{2,3})*\D\d{3}$/;

/** The decimal mark that a column's cells agree on. `2.450` and `1,200` can be read both ways, and so do not count. */
export function decimalMarkOf(cells: string[]): DecimalMark | undefined {
  const lead = cells.reduce((sum, cell) => sum + Number(!readWith(cell, ",")) - Number(!readWith(cell, ".")), 0);
  return lead > 0 ? "." : lead < 0 ? "," : undefined;
}

/** A cell's number as JavaScript writes one, if it has one. The column's `mark` settles one that reads both ways. */
export function readNumber(cell: string, mark: DecimalMark | undefined): string | undefined {
  const [withPoint, withComma] = [readWith(cell, "."), readWith(cell, ",")];
  if (!withPoint || !withComma || withPoint === withComma) return withPoint ?? withComma;
  return mark && (mark === "." ? withPoint : withComma);
}

function readWith(cell: string, mark: DecimalMark): string | undefined {
  const [, before, digits, exponent = "", after] = cell.length < 50 && AMOUNT.exec(inNarrowForms(cell.trim())) || [];
  const [whole, fraction = "", extra] = digits?.split(mark) ?? [];
  if (!digits || extra !== undefined || !GROUPED.test(whole || "0") || /\D/.test(fraction)) return;
  // Accountants put a debt in brackets, or its sign at the end.
  const sign = /[-−–(]/.test(before) || after === "-" ? "-" : "";
  return sign + (whole.replace(/\D/g, "") || "0") + (fraction && `.${fraction}`) + exponent;
}

/** East Asian keyboards type digits and marks in forms of their own, such as `１２．５`. */
function inNarrowForms(cell: string): string {
  return cell.replace(/[！-～]/g, (character) => character.normalize("NFKC"));
}
