import { INFLATE } from "../cache/payload.ts";
import { indexJobOf, jobOf, selectionJobOf, type View } from "../cache/view.ts";
import { INDEX_VIEW, SELECTION_VIEW } from "../items/selection.ts";
import { READ_PAGE_PICTURE } from "../sources/addresses/page-picture.ts";
import { DECODE } from "../sources/decoding/decode.ts";
import type { Job } from "../util/jobs.ts";

/** Every job of a service with these views. A thread finds them here by name. */
export function jobsWith(views: View[]): Job[] {
  return [
    INFLATE,
    DECODE,
    READ_PAGE_PICTURE,
    selectionJobOf(SELECTION_VIEW),
    indexJobOf(INDEX_VIEW),
    ...views.map(jobOf),
  ];
}
