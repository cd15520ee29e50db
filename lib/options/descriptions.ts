import type { OptionName } from "./table.ts";

/** What each option means. */
export const DESCRIPTIONS: Record<OptionName, string> = {
  url: "A feed, a calendar, a page that links to one, or source:NAME. Repeat it to merge feeds. " +
    "End it with #label=NAME to name its items.",
  source: "In place of url: a named source.",
  params: "The source's parameters, as a query string.",

  include: "Keeps items with any of these words or phrases in the title, summary or tags.",
  exclude: "Keeps items with none of these words or phrases.",
  tag: "Keeps items with any of these tags, whole.",
  since: "Keeps dated items from the last days or hours (7d, 12h), or from a date (2024-03-05).",
  from: "Keeps events that have not ended by a date (2027-01-05) or so many days from now (-7d). By default, now.",
  to: "Keeps events that start before a date or so many days from now (30d). By default, a year ahead.",
  has: "Keeps items with an image, or with an attachment of that kind.",
  unique: "1 keeps only the first of the items that share a link.",
  per_feed: "Keeps that many of each feed's newest items, or of each calendar's next events.",
  sort: "The order. Undated or untitled items come last.",
  offset: "How many items to pass over.",
  limit: "The most items to give.",
  pictures: "Gives the first items that lack an image the og:image of their link.",
  fields: "The members of each item to give, besides id.",

  layout: "How entries are shown. By default events are an agenda, a sheet is a table, and the rest a list.",
  more: "Offers the next entries: 1, or the words to offer them with.",
  dates: "The style of dates.",
  lang: "The language of dates and of the widget's own words.",
  target: "Where links open. In a frame the default is _blank.",
  refresh: "Seconds between reloads. A frame that has a player is not reloaded.",
  timezone: "An IANA zone for all times, or reader. By default an event is shown in its own zone.",
  heading: "A heading above the entries.",
  hide: "The details to leave out, with spaces between them.",
  show: "A table's columns, in order, with commas between them.",
  accent: "The colour of titles and buttons.",
  color: "The colour of text.",
  background: "The colour behind the entries.",
  font: "Font families, with commas between them.",
  size: "The size of text, in pixels.",
  radius: "The radius of corners, in pixels.",
  columns: "The most columns of cards, a gallery or a carousel.",
  ratio: "The shape of pictures, such as 16/9.",

  service: "The service's address. By default it is the script's.",
  items: "For a template: the path to the records in a source's answer.",
  theme: "A frame's colours. By default they follow the reader's.",
};
