import type { Options } from "../display/options.ts";
import type { Choice } from "../feed/choose/choice.ts";
import type { Publication } from "../items/publish.ts";
import { splitList } from "../options/list.ts";
import { pathsNamedIn } from "./template-paths.ts";

/** What a widget with `publish="shown"` is made of. */
interface ShownWidget {
  /** What its feed is called where it has no heading. */
  name: string;
  options: Options;
  choice: Choice;
  template: string | undefined;
  /** Where the template's records are in the whole answer. */
  itemsPath: string;
}

/** What a visitor could see by using a widget. */
export function publicationOf({ name, options, choice, template, itemsPath }: ShownWidget): Publication {
  const { heading, layout, dates, hide = [], show, more, search, sortable, limit } = options;
  const limits = [limit, choice.limit].filter((each) => each !== undefined);
  const { filters = [], group } = choice;
  const count = more || search || sortable || filters.length || !limits.length ? undefined : Math.min(...limits);
  return {
    title: heading ?? name,
    offset: choice.offset ?? 0,
    count,
    layout,
    hide: dates === "none" ? [...hide, "date"] : hide,
    show: show ? splitList(show) : undefined,
    listed: group ? [...filters, group] : filters,
    template: template ? { path: itemsPath, each: pathsNamedIn(template), count } : undefined,
  };
}

/** Whether a sheet would have columns that are not published. */
export function hidesColumns({ show, template, layout = "table" }: Publication): boolean {
  return Boolean(show ?? template) || layout !== "table";
}

/** Whether the items' pictures are published, without which there is no reason to look for them on their pages. */
export function showsPictures({ template, layout, hide }: Publication): boolean {
  if (template) return !hide.includes("image") && template.each!.some(({ path }) => path === "image");
  return layout === "gallery" || !hide.includes("image") && !["compact", "ticker", "table"].includes(layout ?? "");
}
