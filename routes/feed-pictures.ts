import { valueOf } from "../lib/cache/payload.ts";
import { PARTIAL_FRESH_MS, type Reading, type ReadResult } from "../lib/cache/reader.ts";
import type { PagePictures } from "../lib/feed/choose/choose.ts";
import { MAX_LINK_LENGTH, type PagePicture } from "../lib/sources/page-picture.ts";
import { FeedpadError } from "../lib/util/errors.ts";
import { within } from "../lib/util/timing.ts";
import { type ChosenParams, type ChosenView, chosenView } from "./feed-views.ts";
import type { RequestContext } from "./http/request-context.ts";

export const MAX_PAGE_PICTURES = 12;
const WAIT_MS = 1000;

type Found = Extract<ReadResult, { ok: true }>;

/** What some pages gave in time. */
interface FoundPictures {
  pictures: PagePictures;
  /** Whether every page has told its picture, or that it has none. */
  isComplete: boolean;
  /** Whether an upstream call was waited for. */
  hasWaited: boolean;
}

/** The links of the first chosen items that lack a picture. */
export const LINKS_VIEW = chosenView<undefined>({ name: "links" }, ({ items }) => {
  const links = items.flatMap(({ url, image }) => url && !image && url.length <= MAX_LINK_LENGTH ? url : []);
  return [...new Set(links.slice(0, MAX_PAGE_PICTURES))];
});

/**
 * A view with the pictures of its items' pages. `plain` is the view without them, and stands in where the pages have
 * used up the caller's rate.
 */
export async function withPagePictures<Form>(
  request: RequestContext,
  plain: Found,
  { subject, view, params }: { subject: Reading["subject"]; view: ChosenView<Form>; params: ChosenParams<Form> },
): Promise<Found> {
  const briefly = (answer: Found): Found => ({ ...answer, freshMs: Math.min(answer.freshMs, PARTIAL_FRESH_MS) });
  const choice = { ...params.choice, fields: undefined };
  const links = await unlessRefused(() => request.read(subject, LINKS_VIEW, { ...params, choice, form: undefined }));
  if (!links?.ok) return briefly(plain);
  const { pictures, isComplete, hasWaited } = await findPictures(request, valueOf(links.payload));
  const pictured = Object.keys(pictures).length
    ? await unlessRefused(() => request.read(subject, view, { ...params, pictures }))
    : plain;
  const answer: Found = { ...pictured?.ok ? pictured : plain, status: hasWaited ? "miss" : plain.status };
  return isComplete && pictured?.ok ? answer : briefly(answer);
}

/** Calls that take too long go on, for the next to ask. */
async function findPictures(request: RequestContext, links: string[]): Promise<FoundPictures> {
  const found: FoundPictures = { pictures: {}, isComplete: true, hasWaited: false };
  const lookUp = async (link: string): Promise<string | undefined> => {
    // A link that is out of bounds has no picture for us.
    const page = await unlessRefused(() => request.service.pictureAt(link));
    if (!page) return;
    const result = await within(WAIT_MS, unlessRefused(() => request.read(page)));
    found.isComplete &&= Boolean(result?.ok);
    found.hasWaited ||= !result || result.status === "miss" || result.status === "stale";
    return result?.ok ? valueOf<PagePicture>(result.payload).image : undefined;
  };
  // In the order of the links, not of the answers, so that the same pictures make the same view.
  for (const [i, image] of (await Promise.all(links.map(lookUp))).entries()) {
    if (image) found.pictures[links[i]] = image;
  }
  return found;
}

async function unlessRefused<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof FeedpadError)) throw error;
  }
}
