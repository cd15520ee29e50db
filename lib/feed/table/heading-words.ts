// The words by which a heading says what its column holds. They are in lower case and have no accents.

/** For each kind of column, its words in English, German, French, Spanish, Italian, Portuguese, Dutch and Polish. */
const WORDS = {
  title: "title headline titel uberschrift titre titulo titolo tytuł",
  name: "name event bezeichnung veranstaltung nom evenement nombre evento nome naam nazwa",
  url: "link url website webpage homepage web site webseite lien enlace sitio sito collegamento ligacao strona",
  description: "description summary beschreibung descripcion descrizione descricao beschrijving omschrijving opis",
  image: "image images picture pictures photo photos logo thumbnail bild bilder foto fotos imagen immagine imagem " +
    "afbeelding zdjecie obraz",
  date: "date datum fecha data",
  tags: "tags category categories kategorie schlagworter categorie categoria etiquetas kategoria",
  time: "timestamp time zeitstempel uhrzeit horodateur heure temporal hora cronologiche ora carimbo tijdstempel tijd " +
    "sygnatura godzina",
  contact: "email mail phone telephone mobile tel telefon handy courriel correo telefono telefone telefoon",
};
/** Words that may stand beside those without changing their sense. "Edit link" and "Date of birth" have others. */
const FILLERS = new Set(
  ("a an the your our of to or event product item main cover short start upload address " +
    "zum zur der des du de la del della da do l d").split(" "),
);

/** What a heading may say of its column. */
export type HeadingKind = keyof typeof WORDS;

const KIND_OF_WORD = new Map(
  Object.entries(WORDS).flatMap(([kind, words]) => words.split(" ").map((word) => [word, kind as HeadingKind])),
);

/** Whether any word of a heading is of that kind, as "Name of your stall" has a word for a name. */
export function mentions(heading: string, kind: HeadingKind): boolean {
  return wordsOf(heading).some((word) => KIND_OF_WORD.get(word) === kind);
}

/** What a heading says that its column is, if it says nothing else. "Image URL" is a picture. */
export function kindOf(heading: string): HeadingKind | undefined {
  const words = wordsOf(heading.replace(/ of your .*/is, "")).filter((word) => !FILLERS.has(word));
  const kinds = new Set(words.map((word) => KIND_OF_WORD.get(word)));
  if (kinds.has("image")) kinds.delete("url");
  if (kinds.has("date")) kinds.delete("time");
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

function wordsOf(heading: string): string[] {
  return heading.slice(0, 200).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
