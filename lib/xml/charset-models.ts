import { decode, supportedCharset } from "./decode.ts";

/** What one language's text looks like beyond ASCII, and the charsets that it comes in. */
export interface Model {
  languages: string[];
  charsets: string[];
  /**
   * A `latin` script mixes its letters with ASCII letters, and an `alphabet` does not. A `wide` script takes two bytes
   * for each character.
   */
  script: "latin" | "alphabet" | "wide";
  /** The logarithm of each letter's frequency in the language. */
  letters: Map<string, number>;
  /** The logarithm of the frequency that is assumed for a letter that is not listed. */
  otherLetter: number;
}

/** Languages, their charsets with the usual one first, and their letters from the commonest down. */
const LATIN = [
  ["fr", "windows-1252", "éàèêçôîùûâœïë"],
  ["de", "windows-1252", "üäöß"],
  ["es gl", "windows-1252", "óíáéñúºª"],
  ["pt", "windows-1252", "ãçáéíóêõúàâôºª"],
  ["it ca", "windows-1252", "àèéòóíùìçúï"],
  ["sv fi et", "windows-1252", "äöåõüéšž"],
  ["da no nb nn", "windows-1252", "åøæé"],
  ["is fo", "windows-1252", "ðáíþóæöúéýø"],
  ["nl sq af", "windows-1252", "ëéïçèêöü"],
  ["en", "windows-1252", "éáüöäíóèñçøåãàúêëôâæßïîòìùû"],
  ["pl", "windows-1250 iso-8859-2", "łęążóśćńź"],
  ["cs", "windows-1250 iso-8859-2", "íáěéřžýčšůúňťďó"],
  ["sk", "windows-1250 iso-8859-2", "áíéčýžúšťľóôňäďĺŕ"],
  ["hu", "windows-1250 iso-8859-2", "éáöóőíüúű"],
  ["hr sl sr bs", "windows-1250 iso-8859-2", "čšžćđ"],
  ["ro", "windows-1250 iso-8859-2", "ăţşîâ"],
  ["tr", "windows-1254", "ıüşçğöİâ"],
  ["lt", "windows-1257", "ėšųįžąūčę"],
  ["lv", "windows-1257", "āēīšūņļžķģč"],
];
const ALPHABETS = [
  ["ru bg", "windows-1251 koi8-r ibm866 iso-8859-5", "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"],
  ["uk be", "windows-1251 koi8-u", "оаниівтерсклудмпязьбгчйхцжюшїєщфыўэґ"],
  ["sr mk", "windows-1251", "аиоенрстјвдукмлпзгбчшцћжњљхфђџќѓѕ"],
  ["el", "windows-1253 iso-8859-7", "αοτεινρσηκπμυςλίόάέδγήωύχθώφβξζψϊ"],
  ["he", "windows-1255", "יוהלתארמבשנעםדקחפכןסגצטזךףץ"],
  ["ar fa ur", "windows-1256", "اليمونرتبدةعهفسقكأحجإصطخشىضزذثغئءپگچکآظؤژ"],
  ["th", "windows-874", "านร่อกเ้งมัียลวดทสติไะบปคแหพขจใชื็ูุำโ์ึถผซณธศญษภฟ"],
];

const HIRAGANA = Array.from({ length: 83 }, (_, i) => String.fromCharCode(0x3041 + i)).join("");
const KATAKANA = Array.from({ length: 86 }, (_, i) => String.fromCharCode(0x30a1 + i)).join("");

/**
 * Each row has a language, its charsets, its commonest characters, and the range of lead bytes that its everyday
 * characters have in the first charset.
 */
const WIDE: [string, string, string, [number, number]][] = [
  [
    "zh",
    "gb18030",
    "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种事成方多经" +
    "么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日新文今月网闻市公最件无名字数使标",
    [0xb0, 0xd7],
  ],
  [
    "zh",
    "big5",
    "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用道行所然家種事成方多經" +
    "麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心本前開但因只從想實日新文今月網聞市公最件無名字數使標",
    [0xa4, 0xc6],
  ],
  ["ja", "euc-jp shift_jis", `${HIRAGANA}${KATAKANA}ー日本人年大新`, [0xb0, 0xcf]],
  [
    "ko",
    "euc-kr",
    "이다는의에을를하가고한지로기서은사도리자시수대있어인일나아정해니스으적보제전상부그들주과용만라소구것게국장요성여문없합습입오" +
    "면내우동원마신세화무경치위계식뉴늘새안",
    [0xb0, 0xc8],
  ],
];

let built: Model[] | undefined;

/** The models, built on first use: nearly every instance never needs them. */
export function models(): Model[] {
  return built ??= [
    ...LATIN.map((row) => alphabetModel("latin", row)),
    ...ALPHABETS.map((row) => alphabetModel("alphabet", row)),
    ...WIDE.map((row) => wideModel(...row)),
  ];
}

/** Builds a model from an alphabet in order of frequency. It assumes that frequency falls exponentially with rank. */
function alphabetModel(script: Model["script"], [languages, charsets, alphabet]: string[]): Model {
  const weights = [...alphabet].map((_, rank) => Math.exp(-3.5 * rank / Math.max(alphabet.length, 10)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return {
    languages: languages.split(" "),
    charsets: supported(charsets),
    script,
    letters: new Map([...alphabet].map((letter, rank) => [letter, Math.log(weights[rank] / total)])),
    otherLetter: Math.log(charsets === "windows-1252" ? 0.002 : 0.0001),
  };
}

/** Builds a model in which the commonest characters make up half of a text, and the everyday ones most of the rest. */
function wideModel(languages: string, charsets: string, commonest: string, [first, last]: [number, number]): Model {
  const known = supported(charsets);
  const pairs: number[] = [];
  for (let lead = first; lead <= last; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) if (trail > 0xa0 || charsets === "big5") pairs.push(lead, trail);
  }
  const everyday = (known.length && decode(Uint8Array.from(pairs), known[0]).match(/\p{Lo}/gu)) || [];
  const letters = new Map(everyday.map((letter) => [letter, Math.log(0.4 / everyday.length)]));
  for (const letter of commonest) letters.set(letter, Math.log(0.5 / commonest.length));
  return { languages: [languages], charsets: known, script: "wide", letters, otherLetter: Math.log(1e-6) };
}

/** Keeps the charsets that this runtime can decode. */
function supported(charsets: string): string[] {
  return charsets.split(" ").filter(supportedCharset);
}
