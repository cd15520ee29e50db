import { assertEquals } from "@std/assert";
import { select } from "../../../lib/feed/choose/choose.ts";
import { feedOf, htmlPostOf, POST, postOf } from "../../support/items.ts";

const CDN = "https://cdn.example";
const picture = (inside = "", name = "k") => `<media:content url="${CDN}/${name}.jpg">${inside}</media:content>`;
const rating = (value: string) => `<media:rating scheme="urn:simple">${value}</media:rating>`;
const description = (text: string) => `<media:description>${text}</media:description>`;

Deno.test("an episode without a picture has the show's art, wherever the channel names it", () => {
  const art = `<itunes:image href="${CDN}/show.jpg"/>`;
  const audio = `<enclosure url="${CDN}/0.mp3"/>`;
  const items = `<item>${audio}</item><item>${audio}${picture()}</item><item><title>News</title></item>`;
  for (const channel of [art + items, items + art]) {
    const images = feedOf(`<rss><channel>${channel}</channel></rss>`).items.map(({ image }) => image);
    assertEquals(images, [`${CDN}/show.jpg`, `${CDN}/k.jpg`, undefined]);
  }
  const json = { feed_url: CDN, icon: `${CDN}/show.jpg`, items: [{ attachments: [{ url: `${CDN}/0.mp3` }] }] };
  assertEquals(feedOf(JSON.stringify(json)).items[0].image, `${CDN}/show.jpg`);
  const long = `<itunes:image href="${CDN}/${"a".repeat(2000)}.jpg"/>`;
  assertEquals(feedOf(`<rss>${long}${items}</rss>`).items[0].image, undefined);
});

Deno.test("a file whose type is vague has that of its extension", () => {
  const cases = [
    ...["mp3", "file", "application/octet-stream", "binary/octet-stream", "application/x-mp3", "audio", ""]
      .map((type) => ["0.mp3?key=1", type, "audio/mpeg"]),
    ["0.ogg", "application/ogg", "audio/ogg"],
    ["0", "application/ogg", "audio/ogg"],
    ["0.opus", "", "audio/ogg"],
    ["0.M4A", "file", "audio/mp4"],
    ["0", "MP3", "audio/mpeg"],
    ["0", "audio", "audio/*"],
    ["0.mp4", "audio/x-m4a", "audio/x-m4a"],
    ["0.ogv", "application/ogg", "video/ogg"],
  ];
  for (const [file, type, expected] of cases) {
    for (const name of ["enclosure", "media:content"]) {
      const item = postOf(`<${name} url="${CDN}/${file}" type="${type}"/>`);
      assertEquals(item.attachments[0].mime_type, expected, `${name} ${file} ${type}`);
      assertEquals(select({ items: [item] }, { has: expected.slice(0, 5) }).items.length, 1);
    }
  }
  const torrent = postOf(`<enclosure url="${CDN}/0.mp3?torrent" type="application/x-bittorrent"/>`);
  assertEquals(torrent.attachments[0].mime_type, "application/x-bittorrent");
});

Deno.test("a video that is called a picture is a video", () => {
  for (const type of ['type="video/mp4"', ""]) {
    const video = `<media:content url="${CDN}/w.mp4" ${type} medium="image"/>`;
    const { image, attachments } = postOf(video);
    assertEquals([image, attachments], [undefined, [{ url: `${CDN}/w.mp4`, mime_type: "video/mp4" }]]);
    const withStill = postOf(`<enclosure url="${CDN}/k.jpg"/>${video}`);
    assertEquals([withStill.image, withStill.attachments.at(-1).url], [`${CDN}/k.jpg`, `${CDN}/w.mp4`]);
  }
});

Deno.test("Media RSS may give the address as the element's text", () => {
  for (const text of [`\n ${CDN}/k?a=1&amp;b=2\n`, `<![CDATA[${CDN}/k?a=1&b=2]]>`]) {
    assertEquals(postOf(`<media:content medium="image">${text}</media:content>`).image, `${CDN}/k?a=1&b=2`);
  }
  assertEquals(postOf(`<media:content medium="image"/>${CDN}/k.jpg`).image, undefined);
});

Deno.test("an item is sensitive if any of its media is rated adult, at any level", () => {
  const adult = [
    picture(rating("adult")),
    picture(rating("adult")) + picture(rating("nonadult"), "b"),
    `<media:group>${picture()}${rating("Adult")}</media:group>`,
    `${picture()}<media:adult>true</media:adult>`,
  ];
  for (const xml of adult) assertEquals([postOf(xml)._sensitive, postOf(xml).image], [true, `${CDN}/k.jpg`], xml);
  for (const xml of [picture(), picture(rating("nonadult"))]) assertEquals(postOf(xml)._sensitive, undefined);
  const { items } = feedOf(`<rss>${rating("adult")}<item>${picture()}</item><item>${rating("nonadult")}</item></rss>`);
  assertEquals(items.map(({ _sensitive }) => _sensitive), [true, undefined]);
});

Deno.test("the chosen picture comes with its own description", () => {
  const bowl = description("A blue bowl");
  const described = [
    postOf(picture(bowl)),
    postOf(picture(bowl) + picture(description("A jug"), "b")),
    postOf(picture() + bowl),
    postOf(picture('<media:description type="html">A &lt;b>blue&lt;/b>\n bowl</media:description>')),
    htmlPostOf('<img src="icon.png" width="16" alt="Share"><img src="k.jpg" alt="A blue bowl">'),
    htmlPostOf(`<img src="${CDN}/k.jpg" alt="A blue bowl">`, picture()),
  ];
  assertEquals(described.map(({ _image_alt }) => _image_alt), Array(6).fill("A blue bowl"));
  const undescribed = [
    postOf(picture() + picture(description("A jug"), "b")),
    postOf(
      `<media:group><media:content url="${CDN}/w.mp4"/><media:thumbnail url="${CDN}/k.jpg"/>${bowl}</media:group>`,
    ),
    ...["IMG_1234", "my bowl.jpg", "image", " "].map((alt) => htmlPostOf(`<img src="k.jpg" alt="${alt}">`)),
  ];
  assertEquals(undescribed.map(({ _image_alt }) => _image_alt), Array(6).fill(undefined));
  assertEquals(postOf(`${picture(bowl)}<content:encoded>We fire.</content:encoded>`).summary, "We fire.");
  assertEquals(postOf(`<title>Kiln day</title>${picture(bowl)}`).summary, "A blue bowl");
});

Deno.test("Goodreads and Pinterest give their large pictures", () => {
  const books = "https://i.gr-assets.com/images/S/compressed.photo.goodreads.com/books/1l";
  const small = `<img src="${books}/12._SY75_.jpg">`;
  const fields = ["image", "small_image", "large_image"].map((name, i) =>
    `<book_${name}_url><![CDATA[${books}/12._SY${[75, 75, 475][i]}_.jpg]]></book_${name}_url>`
  );
  assertEquals(htmlPostOf(small, fields.join("")).image, `${books}/12._SY475_.jpg`);
  assertEquals(htmlPostOf(small).image, `${books}/12.jpg`);
  const pin = (size: string) => `https://i.pinimg.com/${size}/aa/bb/cc/d.jpg`;
  assertEquals(htmlPostOf(`<img src="${pin("236x")}">`).image, pin("736x"));
  assertEquals(htmlPostOf(`<img src="${pin("1200x")}">`).image, pin("1200x"));
});

Deno.test("a picture in the content sends no Referer, whatever the feed asks for", () => {
  const { content_html } = htmlPostOf('<img referrerpolicy="unsafe-url" src="k.jpg">');
  assertEquals(content_html, `<img src="${POST}k.jpg" referrerpolicy="no-referrer">`);
});
