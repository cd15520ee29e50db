import { parseFeed } from "../../lib/feed/mod.ts";

/** The address of the post that `postOf` reads. */
export const POST = "https://notes.example/posts/kiln/";

export const feedOf = (text: string | Uint8Array) => parseFeed(text, { url: "https://feeds.example/notes/feed.xml" });

/** The one item of an RSS feed, with a link and these fields. */
export const postOf = (xml: string) =>
  feedOf(`<rss version="2.0"><channel><item><link>${POST}</link>${xml}</item></channel></rss>`).items[0];

/** The same, with this HTML as its description. */
export const htmlPostOf = (html: string, xml = "") => postOf(`${xml}<description><![CDATA[${html}]]></description>`);

/** The one entry of an Atom feed. */
export const entryOf = (xml: string) =>
  feedOf(`<feed xmlns="http://www.w3.org/2005/Atom"><entry>${xml}</entry></feed>`).items[0];
