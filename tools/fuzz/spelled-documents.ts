// Documents that have a link in each of their members, spelled at random in any way that their format allows.

/** Random choices. */
export class Dice {
  constructor(readonly random: () => number) {}

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  text(alphabet: string, least: number, most: number): string {
    return Array.from({ length: least + this.below(most - least + 1) }, () => this.pick([...alphabet])).join("");
  }

  /** Respells the characters that `must` matches, and besides them none, the punctuation, a few or all. */
  respell(text: string, must: RegExp, spellings: ((character: string) => string)[]): string {
    const also = this.pick([() => false, (c) => /\W/.test(c), () => this.random() < 0.1, () => true]);
    return text.replace(/[^]/g, (c) => must.test(c) || also(c) ? this.pick(spellings)(c) : c);
  }
}

const NOTHING = /(?!)/;
const NAMES = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "/": "sol", "=": "equals", "?": "quest", "%": "percnt" };
const hex = (character: string, digits = 2): string => character.charCodeAt(0).toString(16).padStart(digits, "0");
const REFERENCES = [
  (c: string) => `&#${c.charCodeAt(0)};`,
  (c: string) => `&#x${hex(c).toUpperCase()};`,
  (c: string) => `&#x${hex(c, 4)};`,
  (c: string) => NAMES[c] ? `&${NAMES[c]};` : `&#0${c.charCodeAt(0)};`,
];
const INVISIBLE = ["<wbr>", "<!-- -->", "<span></span>", "<b></b>", "&shy;", "\u200b", "&#1;"];

/** A link as it is, with some of its letters percent-encoded, or as a parameter of another link. */
function asUrl(dice: Dice, link: string): string {
  const encodeSome = (part: string) => part.length > 1 || dice.below(4) ? part : `%${hex(part)}`;
  return dice.pick([
    () => link,
    () => link,
    () => link.replace(/%..|(?<=example\/.*)[a-z\d]/gi, encodeSome),
    () => `https://share.example/?to=${encodeURIComponent(link)}`,
    () => `https://share.example/?to=${encodeURIComponent(`/again?to=${encodeURIComponent(link)}`)}`,
  ])();
}

/** Words before a link, often so many that a summary ends inside it. Without spaces, it cannot end before the link. */
function asText(dice: Dice, link: string): string {
  return `${dice.pick(["See ", "word ".repeat(dice.below(60)), "字".repeat(220 + dice.below(80))])}${link} and on`;
}

function asHtml(dice: Dice, link: () => string): string {
  const escaped = (text: string) => dice.respell(text, /[&<>"]/, REFERENCES);
  const broken = (text: string) =>
    text.replace(/[^]/g, (c) => (c === "&" ? "&amp;" : c) + (dice.below(8) ? "" : dice.pick(INVISIBLE)));
  return `<p>${asText(dice, dice.pick([escaped, broken])(link()))} <a href="${escaped(link())}">Link</a>` +
    `<img src="${escaped(link())}" alt="${escaped(link())}" width="600"></p>`;
}

function xmlWriters(dice: Dice, link: () => string) {
  const escaped = (text: string) => dice.respell(text, /[&<>"]/, REFERENCES);
  const inSections = (text: string) => text.replace(/[^]{1,23}/g, "<![CDATA[$&]]>");
  const content = (text: string) => dice.pick([escaped, escaped, (text) => `<![CDATA[${text}]]>`, inSections])(text);
  const url = () => asUrl(dice, link());
  return {
    attribute: () => escaped(url()),
    url: () => content(url()),
    text: () => content(asText(dice, url())),
    html: () => content(asHtml(dice, url)),
  };
}

function rss(dice: Dice, link: () => string): string {
  const { attribute, url, text, html } = xmlWriters(dice, link);
  const item = () =>
    `<item><title>${text()}</title><link>${url()}</link>${dice.below(2) ? `<guid>${url()}</guid>` : ""}
    <description>${html()}</description><category>${url()}</category><dc:creator>${url()}</dc:creator>
    <enclosure url="${attribute()}" type="audio/mpeg"/><media:thumbnail url="${attribute()}"/>
    ${dice.below(2) ? `<content:encoded>${html()}</content:encoded>` : ""}</item>`;
  return `<rss><channel><title>${text()}</title><link>${url()}</link><description>${text()}</description>
    <language>${url()}</language><image><url>${url()}</url></image>${item()}${item()}</channel></rss>`;
}

function atom(dice: Dice, link: () => string): string {
  const { attribute, url, text, html } = xmlWriters(dice, link);
  return `<feed xmlns="http://www.w3.org/2005/Atom" xml:base="${attribute()}"><title type="html">${html()}</title>
    <link href="${attribute()}"/><link rel="self" href="${attribute()}"/><icon>${url()}</icon>
    <entry><id>${url()}</id><title>${text()}</title><link href="${dice.pick([attribute(), "#1", "1.html"])}"/>
    <author><name>${text()}</name><uri>${url()}</uri></author><category term="${attribute()}"/>
    <link rel="enclosure" href="${attribute()}" title="${attribute()}"/><content type="html">${html()}</content>
    ${dice.below(2) ? `<summary>${text()}</summary>` : ""}</entry></feed>`;
}

function jsonFeed(dice: Dice, link: () => string): string {
  const escapes = [(c: string) => `\\u${hex(c, 4)}`, (c: string) => c === "/" ? "\\/" : JSON.stringify(c).slice(1, -1)];
  const string = (text: string) => `"${dice.respell(text, /["\\]/, escapes)}"`;
  const url = () => asUrl(dice, link());
  const members = (names: string, make: () => string) => names.split(" ").map((name) => `"${name}":${string(make())}`);
  const text = () => asText(dice, url());
  const content = dice.below(2) ? members("content_text", text) : members("content_html", () => asHtml(dice, url));
  return `{"version":"https://jsonfeed.org/version/1.1",${members("feed_url home_page_url icon favicon", url)},
    ${members("title description", text)},"authors":[{${members("name url avatar", url)}}],
    "items":[{${members("id url external_url image banner_image", url)},${members("title", text)},${content},
    "tags":[${string(url())}],"attachments":[{${members("url title mime_type", url)}}]}]}`;
}

function calendar(dice: Dice, link: () => string): string {
  const lineEnd = dice.pick(["\r\n", "\n", "\r", "\r\r\n"]);
  const fold = (line: string) =>
    line.replace(new RegExp(`.{${20 + dice.below(55)}}(?=.)`, "g"), `$&${lineEnd}${dice.pick([" ", "\t"])}`);
  const quoted = (c: string) => c < "\x7f" ? `=${hex(c).toUpperCase()}` : encodeURIComponent(c).replaceAll("%", "=");
  const line = (name: string, value: string) =>
    fold(
      dice.below(4)
        ? `${name}:${value.replace(/[\\;,]/g, "\\$&")}`
        : `${name};ENCODING=QUOTED-PRINTABLE:${dice.respell(value, /[=;,\\]/, [quoted])}`,
    );
  const url = () => asUrl(dice, link());
  // A calendar's plain text has its references read too.
  const text = () => asText(dice, dice.respell(url(), NOTHING, REFERENCES));
  return [
    "BEGIN:VCALENDAR",
    ...["X-WR-CALNAME", "X-WR-CALDESC"].map((name) => line(name, text())),
    line("X-ORIGINAL-URL", url()),
    "BEGIN:VEVENT",
    "DTSTART:20270105T100000Z",
    "RRULE:FREQ=YEARLY",
    ...dice.below(2) ? [fold(`UID:${link()}`)] : [],
    ...["SUMMARY", "LOCATION"].map((name) => line(name, text())),
    ...["URL", "IMAGE"].map((name) => line(name, dice.pick([url(), link().replace(/^.*?example/, "")]))),
    fold(`CATEGORIES:${url()}`),
    line("DESCRIPTION", dice.below(2) ? text() : asHtml(dice, url)),
    ...dice.below(2) ? [line("X-ALT-DESC", asHtml(dice, url))] : [],
    "END:VEVENT",
    "END:VCALENDAR",
  ].join(lineEnd);
}

function table(dice: Dice, link: () => string): string {
  const url = () => asUrl(dice, link());
  const rows = [["Name", "Link", "Description", "Tags", url()], [
    asText(dice, url()),
    url(),
    asHtml(dice, url),
    url(),
    url(),
  ]];
  return rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()).join("\n");
}

/** Each writes a document of its kind. `link` gives a link to write, each time that it is called. */
export const DOCUMENTS: Record<string, (dice: Dice, link: () => string) => string> = {
  rss,
  atom,
  jsonFeed,
  calendar,
  table,
};
