import type { CacheEntry, Loaded, Resource } from "../../cache/entry.ts";
import { jsonPayload } from "../../cache/payload.ts";
import { BaseUrl } from "../../html/base-url.ts";
import { ContentSkipper } from "../../html/content-skipper.ts";
import { TAGS } from "../../html/tags.ts";
import { type RawDocument, textOf } from "../../upstream/document.ts";
import { checkUrl } from "../../upstream/guard.ts";
import { FeedpadError, statusOf } from "../../util/errors.ts";
import type { Job } from "../../util/jobs.ts";
import { Scanner } from "../../xml/scanner.ts";
import type { FeedContext } from "../fetch-copy.ts";

/** The longest address of a page, and of its picture. */
export const MAX_LINK_LENGTH = 2048;
const DAY_MS = 24 * 3_600_000;
const IMAGE_PROPERTY = /^\s*og:image(:url|:secure_url)?\s*$/i;

/** What is remembered of a page. */
export interface PagePicture {
  image?: string;
}

export const READ_PAGE_PICTURE: Job<RawDocument, PagePicture> = {
  name: "read page picture",
  run: (document, maxBytes) => ({ image: findImage(textOf(document, maxBytes), document.url) }),
};

/**
 * The resource for the `og:image` of the page at an item's link. A page that is gone or forbidden counts as having
 * none, and that result is cached for a day too.
 */
export function pagePictureResource(link: string, { fetch, jobs, guard }: FeedContext): Resource {
  const url = URL.parse(link);
  if (!url) throw new FeedpadError("bad_request", "The item's link is not a web address.");
  url.hash = "";
  checkUrl(url, guard);
  // The log gets only the host, since a private feed's links are as private as its address.
  const call = { url, guard, label: `picture ${url.host}`, accept: "text/html", isHeadOnly: true };
  async function load(previous: CacheEntry | undefined): Promise<Loaded | undefined> {
    try {
      return await fetch(call, async ({ document }) => ({
        payload: jsonPayload(await jobs.run(READ_PAGE_PICTURE, document.bytes.length, () => document)),
      }));
    } catch (error) {
      if (!(error instanceof FeedpadError)) throw error;
      // The HTTP status is dropped, so that a 429 is retried as soon as any other failure. With it, the cache would
      // take its longest pause.
      if (!isLasting(error)) throw new FeedpadError(error.code, error.message, error.retryAfter);
      return previous ? undefined : { payload: jsonPayload({}) };
    }
  }
  const key = `${guard.mayBePrivate(url) ? "private-picture" : "picture"} ${url.href}`;
  return { key, descriptor: ["picture", url.href], ttlMs: DAY_MS, load };
}

/** Whether another try would fail in the same way. */
function isLasting(error: FeedpadError): boolean {
  const status = statusOf(error);
  return status ? status < 500 && status !== 408 && status !== 429 : /^(forbidden_target|too_large)$/.test(error.code);
}

function findImage(html: string, url: string): string | undefined {
  const scanner = new Scanner(html);
  const skipper = new ContentSkipper();
  let base = BaseUrl.of(url);
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    if (token !== "open") continue;
    if (TAGS.get(scanner.name)?.fate === "drop") skipper.skip(scanner);
    if (scanner.name === "base") base = base.at(scanner.attribute("href"));
    if (scanner.name !== "meta") continue;
    // The standard says `property`, and many pages say `name`.
    if (!["property", "name"].some((name) => IMAGE_PROPERTY.test(scanner.attribute(name) ?? ""))) continue;
    const image = base.resolve(scanner.attribute("content"));
    if (image && image.length <= MAX_LINK_LENGTH) return image;
  }
}
