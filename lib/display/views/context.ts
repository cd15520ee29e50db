import type { Clock } from "../clock.ts";
import type { DateWriter } from "../dates.ts";
import type { Entry } from "../entries.ts";
import type { Options } from "../options.ts";
import type { Search } from "../search.ts";
import type { Attributes, Tree } from "../tree.ts";
import type { Words } from "../words.ts";

/** Draws what makes a change of the visitor's choices: a button in the widget, and a link in a frame. */
export type Chooser = (change: Partial<Search>, attributes: Attributes, text: string, isPicked?: boolean) => Tree;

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
  chooser: Chooser;
  /** The `sort_by` that the items came in. */
  sortedBy?: string;
  wordsOf(html: string): string;
  isRaw?: boolean;
}

/** What every view needs besides its entry. */
export interface ViewContext extends Surface {
  writeDate: DateWriter;
}

/** A layout's rows, by keys that stay the same from one load to the next. */
export type KeyedRows = [key: string, row: Tree][];
