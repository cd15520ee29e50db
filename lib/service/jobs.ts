import { INFLATE } from "../cache/payload.ts";
import { jobOf, type View } from "../cache/view.ts";
import { READ_PAGE_PICTURE } from "../sources/page-picture.ts";
import { READ_FEED } from "../sources/read-feed.ts";
import { READ_SOURCE } from "../sources/read-source.ts";
import type { Job } from "../util/jobs.ts";

/** Every job of a service with these views. A thread finds them here by name. */
export function jobsWith(views: View[]): Job[] {
  return [INFLATE, READ_FEED, READ_SOURCE, READ_PAGE_PICTURE, ...views.map(jobOf)];
}
