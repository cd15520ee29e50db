// An excerpt may have lost its links, which leaves only the wording to tell its footer by.
import { besidesTitle, type Post } from "./post.ts";

/** A pattern for "read more" in the commonest languages. */
export const MORE = "continue reading|keep reading|read on|read (?:the )?(?:more|rest|(?:full|whole|entire) \\w+)|" +
  "weiterlesen|mehr lesen|lire la suite|continuer la lecture|leer más|seguir leyendo|sigue leyendo|leia mais|" +
  "continue lendo|continua a leggere|leggi tutto|lees (?:meer|verder)|läs mer|czytaj (?:dalej|więcej)|читать далее|" +
  "続きを読む|阅读全文|继续阅读";
const PLAIN_MORE = new RegExp(`^\\]? ?\\[?(?:${MORE})(?: here)?(?: (.*?))?[ .\\]»›→>]{0,5}$`, "i");
/** The words before and after the title in WordPress's "The post … appeared first on …". */
const CREDIT_OPENING = /(?:The post|Der Beitrag|L['’]article|La entrada|L['’]articolo|O post|Het bericht) $/;
const CREDIT_CLOSING =
  /^ (?:appeared first|first appeared|erschien zuerst|est apparu en premier|se publicó primero|aparece primero|proviene da|apareceu primeiro|verscheen eerst) .{1,100}$/;
/** The most characters of either footer, besides the title. */
const LONGEST_CREDIT = 130;
const LONGEST_MORE = 40;

/** Text without a closing "The post … appeared first on …", or "Read more" after an ellipsis. */
export function withoutPlainFooter(text: string, { title = "" }: Post): string {
  return withoutMore(title ? withoutCredit(text, title) : text, title);
}

function withoutCredit(text: string, title: string): string {
  const at = text.indexOf(title, text.length - title.length - LONGEST_CREDIT);
  const opening = at > 0 && CREDIT_CLOSING.test(text.slice(at + title.length)) &&
    CREDIT_OPENING.exec(text.slice(0, at));
  return opening ? text.slice(0, opening.index).trimEnd() : text;
}

function withoutMore(text: string, title: string): string {
  for (const ellipsis of ["…", "..."]) {
    const at = text.indexOf(ellipsis, text.length - title.length - LONGEST_MORE);
    const end = at + ellipsis.length;
    const more = at >= 0 && end < text.length && PLAIN_MORE.exec(text.slice(end));
    if (more && !besidesTitle(more[1] ?? "", title)) return text.slice(0, text[end] === "]" ? end + 1 : end);
  }
  return text;
}
