import type { Clock } from "../clock.ts";
import type { DateWriter } from "../dates.ts";
import type { Entry } from "../entries.ts";
import type { Options } from "../options.ts";
import type { Tree } from "../tree.ts";
import type { Words } from "../words.ts";

/** What differs between the widget and `/embed`. */
export interface Surface {
  options: Options;
  words: Words;
  clock: Clock;
  now: number;
  /** The tag of a day's heading, which is one level below the heading above it. */
  dayTag: string;
  /** The button or link around a gallery's picture. */
  openerOf(entry: Entry): Tree;
  wordsOf(html: string): string;
  isRaw?: boolean;
}

/** What every view needs besides its entry. */
export interface ViewContext extends Surface {
  writeDate: DateWriter;
}

/** A layout's rows, by keys that stay the same from one load to the next. */
export type KeyedRows = [key: string, row: Tree][];
