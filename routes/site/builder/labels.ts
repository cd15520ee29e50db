// The builder's words for the widget's options. Its controls and its messages both take them from here.

/** By the attribute's name. A link to the builder may set these, and no others. */
export const LABELS: Record<string, string> = {
  layout: "Layout",
  limit: "Items to show",
  columns: "Most columns",
  show: "Columns to show",
  more: "Add a button for more",
  template: "HTML for each item",
  items: "List to show",
  where: "Only rows where",
  group: "Group by",

  search: "Add a search box",
  filters: "Let visitors narrow by",
  sortable: "Let visitors sort by a column",

  heading: "Heading",
  accent: "Titles and buttons",
  color: "Text",
  background: "Background",
  font: "Font",
  size: "Text size",
  radius: "Corners",
  ratio: "Shape of pictures",
  hide: "Show with each item",
  pictures: "Look for missing pictures on the items’ pages",

  include: "Only with these words",
  q: "Only with all of these words",
  exclude: "Never with these words",
  tag: "Only with these tags",
  since: "Published",
  from: "Events from",
  to: "Events until",
  has: "Only with",
  sort: "Order",
  "sort-by": "Order by a column",
  "per-feed": "Most per address",
  offset: "Skip the first",
  unique: "Leave out repeated links",

  dates: "Dates",
  lang: "Language",
  timezone: "Time zone",
  refresh: "Reload by itself",
  target: "Open links in a new tab",
};

/** For the values that the table of options lists. One that is not here is shown as the table spells it. */
export const VALUE_LABELS: Record<string, Record<string, string>> = {
  layout: {
    list: "List",
    cards: "Cards",
    compact: "Compact",
    gallery: "Gallery",
    carousel: "Carousel",
    ticker: "Ticker",
    agenda: "Agenda",
    table: "Table",
    template: "Your HTML",
  },
  hide: { summary: "Summary", image: "Picture", date: "Date", source: "Site’s name", audio: "Player", place: "Place" },
  has: { image: "A picture", audio: "Audio", video: "A video file" },
  sort: {
    newest: "Newest first",
    oldest: "Oldest first",
    title: "By title",
    soonest: "Soonest first",
    nearest: "Nearest to today",
  },
  dates: { date: "Day", relative: "How long ago", datetime: "Day and time", none: "None" },
};
