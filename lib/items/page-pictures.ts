import type { Resource } from "../cache/entry.ts";
import { valueOf } from "../cache/payload.ts";
import {
  type Caller,
  type Found,
  PARTIAL_FRESH_MS,
  type Reader,
  type ReadRequest,
  type ReadResult,
} from "../cache/reader.ts";
import type { PagePictures } from "../feed/choose/choose.ts";
import type { Catalog } from "../sources/catalog.ts";
import { MAX_LINK_LENGTH, type PagePicture } from "../sources/addresses/page-picture.ts";
import { within } from "../util/timing.ts";
import { resourceOrRefusal } from "./items-query.ts";
import { type ChosenParams, chosenView } from "./views.ts";

const MAX_PAGE_PICTURES = 12;
const WAIT_MS = 1000;
/** A sample links to the host that its request names, which any caller can make up. Its links are listed under this one. */
const SAMPLES_HOME = "https://sample.invalid";

/** The links of the first chosen items that lack a picture. */
export const LINKS_VIEW = chosenView<undefined>({ name: "links" }, ({ items }) => {
  const links = items.flatMap(({ url, image }) => url && !image && url.length <= MAX_LINK_LENGTH ? url : []);
  return [...new Set(links.filter((link) => !link.startsWith(SAMPLES_HOME)).slice(0, MAX_PAGE_PICTURES))];
});

/** A reader that also serves `pictures=pages`, so that such an answer is one read like any other. */
export function withPagePictures(reader: Reader, catalog: Catalog): Reader {
  /** The view without the pictures stands in where the pages are slow, or have used up the caller's rate. */
  async function readPictured(request: ReadRequest, params: ChosenParams, caller: Caller): Promise<ReadResult> {
    const plain = await reader.read(request, caller);
    if (!plain.ok) return plain;
    let { freshMs, status, isPersonal } = plain;
    const readPart = async (part: ReadRequest, waitMs?: number): Promise<Found | undefined> => {
      const read = Promise.resolve(reader.read(part, caller));
      // A call that takes too long goes on, for the next to ask.
      const result = await (waitMs ? within(waitMs, read) : read);
      if (!result || result.status === "miss" || result.status === "stale") status = "miss";
      isPersonal ||= result?.isPersonal;
      if (result?.ok) return result;
      freshMs = Math.min(freshMs, Math.max(result?.pauseMs ?? 0, PARTIAL_FRESH_MS));
    };

    const choice = { ...params.choice, fields: undefined };
    const feeds = [request.subject].flat().filter((feed) => "key" in feed).map(withoutCallersHost);
    const listed = await readPart({
      ...request,
      subject: Array.isArray(request.subject) ? feeds : feeds[0],
      view: LINKS_VIEW,
      params: { ...params, choice, options: undefined },
    });
    const pages = request.isOwners ? catalog.owners : catalog.forPagesOf(feeds);
    const links = listed ? valueOf<string[]>(listed.payload) : [];
    const images = await Promise.all(links.map(async (link) => {
      const subject = resourceOrRefusal(link, () => pages.pictureAt(link));
      const page = "key" in subject && await readPart({ subject, isOwners: request.isOwners }, WAIT_MS);
      return page ? valueOf<PagePicture>(page.payload).image : undefined;
    }));
    // They are in the order of the links, not of the answers, so that the same pictures make the same view.
    const pictures: PagePictures = Object.fromEntries(links.flatMap((link, i) => images[i] ? [[link, images[i]]] : []));
    const pictured = images.some(Boolean) && await readPart({ ...request, params: { ...params, pictures } });
    return { ok: true, payload: (pictured || plain).payload, freshMs, status, isPersonal };
  }

  function withoutCallersHost(feed: Resource): Resource {
    return feed.isSample ? catalog.resourceFrom(feed.descriptor, () => SAMPLES_HOME) : feed;
  }

  return {
    read(request, caller) {
      const params = request.params as ChosenParams | undefined;
      return params?.choice?.pictures ? readPictured(request, params, caller) : reader.read(request, caller);
    },
  };
}
