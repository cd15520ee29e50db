// Searching, filtering and sorting a list whose cells are the lines of the input.
import { findIn } from "../../lib/feed/find/find.ts";
import type { JsonFeed } from "../../lib/feed/types.ts";
import type { Target } from "./cases.ts";

export const FINDING_TARGET: Target = {
  frames: ["%", "1\n2\n%", "1.234\n%€", "13/02/2027\n1 Feb 2027\n%", "9:30\n7pm\n%", "%\n%a"],
  words: [
    ..."aA1190§éß\u0301中 \u00a0.,'-–−+/:()€$e\n\n\n",
    ...["000", "13/02/", "2027", "Feb ", "pm", " Uhr", "CHF ", "WAHR", "Room ", "\ud800", "\n§", "\n§.5"],
  ],
  run(text) {
    // Sheer numbers of equal rows are left to the benchmarks, since they would pass the limit on time in any case.
    const cells = [...new Set(text.split("\n"))];
    const items = cells.map((cell, i) => ({ id: `${i}`, title: cell, content_html: "", _fields: { A: cell } }));
    const feed: JsonFeed = { version: "", title: "", _columns: ["A"], items };
    return [
      findIn(feed, { q: [" a", " 1"] }),
      findIn(feed, { where: [["A", [cells[0], "true"]]], filters: ["A"] }),
      findIn(feed, { sort_by: "-A", group: "A" }),
    ];
  },
};
