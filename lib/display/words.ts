const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "ja"];

/** Each phrase in the order of `LANGUAGES`. A `%` stands for a date or a number. */
const PHRASES = {
  more: ["More", "Mehr", "Plus", "Más", "Altro", "Mais", "Meer", "もっと見る"],
  loading: ["Loading…", "Lädt…", "Chargement…", "Cargando…", "Caricamento…", "Carregando…", "Laden…", "読み込み中…"],
  error: [
    "The feed could not be shown.",
    "Laden fehlgeschlagen.",
    "Chargement impossible.",
    "No se pudo cargar.",
    "Impossibile caricare.",
    "Não foi possível carregar.",
    "Laden mislukt.",
    "読み込めませんでした。",
  ],
  moreFailed: [
    "More items could not be shown.",
    "Laden fehlgeschlagen.",
    "Chargement impossible.",
    "No se pudo cargar.",
    "Impossibile caricare.",
    "Não foi possível carregar.",
    "Laden mislukt.",
    "読み込めませんでした。",
  ],
  empty: [
    "This feed has no entries yet.",
    "Keine Einträge.",
    "Aucune publication.",
    "No hay entradas.",
    "Nessun articolo.",
    "Não há publicações.",
    "Geen berichten.",
    "記事はありません。",
  ],
  noMatches: [
    "There are no entries that match.",
    "Keine passenden Einträge.",
    "Aucun résultat.",
    "No hay resultados.",
    "Nessun risultato.",
    "Não há resultados.",
    "Geen resultaten.",
    "該当する記事はありません。",
  ],
  noPictures: [
    "This feed has no pictures yet.",
    "Keine Bilder.",
    "Aucune image.",
    "No hay imágenes.",
    "Nessuna immagine.",
    "Não há imagens.",
    "Geen afbeeldingen.",
    "画像はありません。",
  ],
  noEvents: [
    "There are no upcoming events.",
    "Keine anstehenden Termine.",
    "Aucun événement à venir.",
    "No hay próximos eventos.",
    "Nessun evento in programma.",
    "Não há próximos eventos.",
    "Geen komende evenementen.",
    "予定はありません。",
  ],
  untitled: [
    "Untitled",
    "Ohne Titel",
    "Sans titre",
    "Sin título",
    "Senza titolo",
    "Sem título",
    "Zonder titel",
    "無題",
  ],
  sensitive: [
    "Sensitive content",
    "Sensibler Inhalt",
    "Contenu sensible",
    "Contenido sensible",
    "Contenuto sensibile",
    "Conteúdo sensível",
    "Gevoelige inhoud",
    "閲覧注意",
  ],
  allDay: [
    "All day",
    "Ganztägig",
    "Toute la journée",
    "Todo el día",
    "Tutto il giorno",
    "Dia todo",
    "Hele dag",
    "終日",
  ],
  until: ["until %", "bis %", "jusqu’au %", "hasta el %", "fino a %", "até %", "t/m %", "%まで"],
  title: ["Title", "Titel", "Titre", "Título", "Titolo", "Título", "Titel", "タイトル"],
  date: ["Date", "Datum", "Date", "Fecha", "Data", "Data", "Datum", "日付"],
  picture: ["Picture", "Bild", "Image", "Imagen", "Immagine", "Imagem", "Afbeelding", "画像"],
  previous: ["Previous", "Zurück", "Précédent", "Anterior", "Precedente", "Anterior", "Vorige", "前へ"],
  next: ["Next", "Weiter", "Suivant", "Siguiente", "Successivo", "Seguinte", "Volgende", "次へ"],
  of: ["of", "von", "sur", "de", "di", "de", "van", "/"],
  close: ["Close", "Schließen", "Fermer", "Cerrar", "Chiudi", "Fechar", "Sluiten", "閉じる"],
  pause: ["Pause", "Pause", "Pause", "Pausa", "Pausa", "Pausa", "Pauze", "一時停止"],
  search: ["Search", "Suchen", "Rechercher", "Buscar", "Cerca", "Buscar", "Zoeken", "検索"],
  all: ["All", "Alle", "Tout", "Todo", "Tutti", "Tudo", "Alle", "すべて"],
  clear: ["Clear", "Zurücksetzen", "Effacer", "Borrar", "Azzera", "Limpar", "Wissen", "クリア"],
  found: [
    "% results",
    "% Treffer",
    "% résultats",
    "% resultados",
    "% risultati",
    "% resultados",
    "% resultaten",
    "%件",
  ],
  foundOne: ["1 result", "1 Treffer", "1 résultat", "1 resultado", "1 risultato", "1 resultado", "1 resultaat", "1件"],
  searchFailed: [
    "The search failed.",
    "Suche fehlgeschlagen.",
    "Recherche impossible.",
    "No se pudo buscar.",
    "Impossibile cercare.",
    "Não foi possível buscar.",
    "Zoeken mislukt.",
    "検索できませんでした。",
  ],
  source: ["Source", "Quelle", "Source", "Fuente", "Fonte", "Fonte", "Bron", "配信元"],
  tag: ["Topic", "Thema", "Thème", "Tema", "Tema", "Tema", "Thema", "タグ"],
  place: ["Place", "Ort", "Lieu", "Lugar", "Luogo", "Local", "Locatie", "場所"],
  author: ["Author", "Autor", "Auteur", "Autor", "Autore", "Autor", "Auteur", "著者"],
};

/** The widget's own words, in one language. */
export type Words = Record<keyof typeof PHRASES, string>;

/** The words for a language tag such as `pt-BR`. They are English where the widget does not speak that language. */
export function wordsFor(lang?: string | null): Words {
  const index = Math.max(0, LANGUAGES.indexOf(`${lang}`.toLowerCase().split(/[-_]/)[0]));
  return Object.fromEntries(Object.entries(PHRASES).map(([name, phrases]) => [name, phrases[index]])) as Words;
}

/** One phrase in every language. */
export function phrasesFor(name: keyof Words): string[] {
  return PHRASES[name];
}
