// Debian's python3-feedparser, as a second opinion on the XML that we write.
import { assertEquals } from "@std/assert";

const READ = `
import calendar, feedparser, html, json, sys

def text_of(detail):
    return detail and (html.unescape(detail.value) if "html" in detail.type else detail.value) or None

def item_of(entry):
    date = entry.get("published_parsed") or entry.get("updated_parsed")
    return {
        "id": entry.id,
        "url": next((link.href for link in entry.get("links", []) if link.rel == "alternate"), None),
        "title": text_of(entry.get("title_detail")),
        "seconds": date and calendar.timegm(date) or None,
        "content": "".join(part.value for part in entry.get("content", [])),
        "image": entry.get("media_thumbnail", [{}])[0].get("url"),
        "files": [enclosure.href for enclosure in entry.get("enclosures", [])],
    }

feed = feedparser.parse(sys.stdin.buffer.read(), sanitize_html=False, resolve_relative_uris=False)
complaint = feed.bozo and str(feed.bozo_exception)
print(json.dumps({"complaint": complaint or None, "version": feed.version, "items": [item_of(e) for e in feed.entries]}))
`;

/** Checks that feedparser reads `xml` as that version, without complaint and with the items of `feed`. */
export async function assertFeedparserAgrees(xml: string, version: string, feed): Promise<void> {
  const python = new Deno.Command("/usr/bin/python3", { args: ["-c", READ], stdin: "piped", stdout: "piped" }).spawn();
  const [, { stdout }] = await Promise.all([new Response(xml).body.pipeTo(python.stdin), python.output()]);
  const items = feed.items.map((item) => ({
    id: item.id,
    url: item.url ?? null,
    title: item.title ?? null,
    seconds: Date.parse(item.date_published ?? item.date_modified) / 1000 || null,
    content: item.content_html,
    image: item.image ?? null,
    files: item.attachments?.map(({ url }) => url) ?? [],
  }));
  assertEquals(JSON.parse(new TextDecoder().decode(stdout)), { complaint: null, version, items });
}
