// Tells a column of e-mail addresses or phone numbers by its cells.

export type ContactKind = "e-mail addresses" | "phone numbers";

/** What comes before it rules out a handle such as `@ada@social.example`, and a file such as `/logo@2x.png`. */
const EMAIL = /(?:^|[\s<(,;:"])[^\s<(,;:"@/]+@(?!\dx\.)(?:[\p{L}\d-]+\.)+\p{L}{2,}/u;
/** Digits and what people put between them. A number that is joined to a word or a currency is a code or a price. */
const NUMBER = /(?<![\p{Script=Latin}\p{Sc}\d#_./-])(?:\(?\+ ?|\()?\d(?:[ ()./-]{0,3}\d)+/gu;
const DATE = /^(?:\d\d?([./-]) ?\d\d?\1 ?(?:19|20)\d\d|(?:19|20)\d\d([./-])\d\d?\2\d\d?)(?!\d)/;
/** Others that have as many digits: a decimal, a ZIP+4 code, a US tax id, an IP address, and hours or days. */
const OTHER_NUMBER =
  /^(?:\+?[\d ]+\.\d+|(?:\d{5}|\d{3}-\d\d)-\d{4}|\d{1,3}(?:\.\d{1,3}){3}|\d\d?\.\d\d(?:\.\d\d|\.)? ?- ?\d\d?\.\d\d.*)$/;
/** The ways of writing that only a phone number has. */
const PHONE_FORMS = [
  // With the country's code, which a signed amount in groups of three only resembles.
  /^(?!\+\d{1,3}(?:[ .]\d{3})*[ .]?000$)\(?\+ ?[1-9]/,
  /^00 ?[1-9]\d{0,2}[ (-]/,
  // With the area's code in brackets, as in North America, or after the 0 that most other countries dial first.
  /^(?:\d ?)?\(\d{2,5}\)/,
  /^(?:1[ .-])?[2-9]\d\d[ .-]\d{3}[ .-]\d{4}$/,
  /^(?=(?:\D*\d){9,12}$)0[1-9]\d{0,4}(?:[ ./-]+\d{2,}){1,4}$/,
  /^0[1-9]\d{8,9}$/,
  // In groups that no amount has, as in Denmark, Spain, India, China and Russia.
  /^(?:[2-9]\d(?: \d\d){3}|[2-9]\d\d(?: \d\d){3}|[49]\d\d \d\d \d{3}|[6-9]\d{4} \d{5}|1[3-9]\d[ -]\d{4}[ -]\d{4})$/,
  /^8[ -]\d{3}[ -]\d{3}[ -]\d\d[ -]\d\d$/,
];
/** Bare digits may as well be an id or an amount, so for those the heading decides. */
const PHONE_HEADING =
  /phone|\bt[eé]l\b|t[eé]l[eé]f|\btlf|\bmob(?:il|iel|\b)|m[oó]vil|\bcell?(?:ular\w*)?\b|telem[oó]vel|handy|portable|\bgsm|\bfax|whatsapp|puhelin|rufnummer|тел(?:еф|\.|$)|τηλ|טלפון|هاتف|جوال|تلفن|फ़?ोन|मोबाइल|โทร|thoại|telepon|電話|电话|手机|手機|携帯|전화|연락처/i;
/** Where the heading says so, a code that starts with 0 is no phone number. */
const CODE_HEADING = /\b(?:id|sku|isbn|ean|upc|code|ref|order|invoice|item|article)\b/i;
const LONGEST_CELL = 200;
/** Room for a name or a word such as "mobile" beside a number. A longer text is prose. */
const MOST_LETTERS = 30;

/** What the column holds, if its cells are mostly ways to reach somebody. */
export function contactKindOf(heading: string, cells: string[]): ContactKind | undefined {
  const texts = cells.map((cell) => plainDigits(cell.slice(0, LONGEST_CELL)).trim()).filter(Boolean);
  const emails = texts.filter((text) => EMAIL.test(text)).length;
  const rest = texts.filter((text) => !EMAIL.test(text));
  // A word such as "none" may stand in most rows, so each different text counts once against the contacts.
  const others = rest.filter((text) => !hasPhoneNumber(text, heading));
  const phones = rest.length - others.length;
  if (emails + phones < Math.max(new Set(others).size, 1)) return undefined;
  return emails >= phones ? "e-mail addresses" : "phone numbers";
}

function hasPhoneNumber(text: string, heading: string): boolean {
  if (/\p{Sc}|%|:\/\/|\d,\d\d?(?!\d)/u.test(text) || (text.match(/\p{L}/gu)?.length ?? 0) > MOST_LETTERS) return false;
  return (text.match(NUMBER) ?? []).flatMap((run) => digitsIn(run) > 15 ? run.split(/ ?\/ ?| - /) : [run]).some(
    (number) => {
      if (digitsIn(number) < 7 || digitsIn(number) > 15 || DATE.test(number)) return false;
      if (PHONE_HEADING.test(heading)) return true;
      if (digitsIn(number) < 8 || OTHER_NUMBER.test(number) || /^0/.test(number) && CODE_HEADING.test(heading)) {
        return false;
      }
      return PHONE_FORMS.some((form) => form.test(number));
    },
  );
}

function digitsIn(text: string): number {
  return text.replace(/\D/g, "").length;
}

/** With the digits of Arabic, Persian and Devanagari, and every dash and space, as ASCII has them. */
function plainDigits(text: string): string {
  return text.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/\p{Pd}/gu, "-")
    .replace(/[٠-٩۰-۹]/g, (digit) => `${digit.charCodeAt(0) % 16}`)
    .replace(/[०-९]/g, (digit) => `${digit.charCodeAt(0) - 0x966}`);
}
