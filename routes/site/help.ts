import { html } from "hono/html";
import type { Markup, Page } from "./layout.ts";

const ADDRESSES = html`
  <p>Paste the address that you would give a friend. If that finds nothing, here is where to look.</p>
  <dl>
    <dt id="blog">A blog or news site</dt>
    <dd>
      Its front page will usually do. Otherwise look on the site for a link called RSS or Feed, and paste the address of
      that link.
    </dd>
    <dt id="podcast">A podcast</dt>
    <dd>
      Use the show’s link from Apple Podcasts, or the RSS address in the settings of the service that hosts your
      episodes. A link to Spotify’s player leads to no feed.
    </dd>
    <dt id="videos">Videos</dt>
    <dd>
      Open the channel or playlist, and copy the address from the browser. If a YouTube address with an @ finds
      nothing, choose “Share channel” and “Copy channel ID” on the channel’s page, and write
      <code>youtube.com/channel/</code> before it.
    </dd>
    <dt id="social">A social account</dt>
    <dd>
      Use the address of your public profile on Mastodon, Bluesky, Tumblr or Medium. Instagram, Facebook, X and TikTok
      publish no feeds, so feedpad cannot show them.
    </dd>
    <dt id="calendar">A calendar</dt>
    <dd>
      In Google Calendar, open the calendar’s settings and then “Integrate calendar”. Copy the public address in iCal
      format, which works once the calendar is public. In Outlook, publish the calendar and copy its ICS link. In
      iCloud, share it as a public calendar. Use a secret address only in a <a href="#saving">saved widget</a>: any
      other shows its addresses in your page’s source.
    </dd>
    <dt id="sheet">A sheet</dt>
    <dd>
      In Google Sheets choose Share, set “Anyone with the link”, and copy the link. The address of a CSV file works
      too. Put headings in the first row. A <a href="#saving">saved widget</a> gives visitors only the columns and rows that it
      shows. With any other, they
      can read the whole sheet, so keep private columns in another file.
    </dd>
  </dl>
`;

const SHEETS = html`
  <dl>
    <dt>A directory</dt>
    <dd>
      A long sheet starts with a search box and a button for more. Under “Search for visitors”, tick the columns by
      which visitors can narrow it. In a table they can also sort by a column.
    </dd>
    <dt>A menu or a price list</dt>
    <dd>Tick the “Columns to show”, in any layout, and choose a column under “Group by” for the headings.</dd>
    <dt>A form’s answers</dt>
    <dd>
      Add a column of tick boxes called Approved. Under “Only rows where” it should say “Approved is ticked”. Save the
      widget, and the other rows stay private.
    </dd>
    <dt>Events</dt>
    <dd>
      Choose “Agenda”. The builder guesses the columns of the date, the times and the place, and takes your own time
      zone. Events that are past, or more than a year away, are left out.
    </dd>
    <dt>A wrong title, link, picture or date</dt>
    <dd>Open “Which column is what”, below the sheet’s address, and choose the right column.</dd>
  </dl>
`;

const PASTING = html`
  <p>Press Copy in the builder, and paste the code where your site’s editor takes HTML. Then publish the page.</p>
  <dl>
    <dt>WordPress</dt>
    <dd>Add a “Custom HTML” block.</dd>
    <dt>Squarespace, Webflow, Ghost, Shopify</dt>
    <dd>Add the block called Code, Code Embed, HTML or Custom Liquid.</dd>
    <dt>Wix, Google Sites</dt>
    <dd>Choose Embed, paste the code, and drag its box to the size that you want.</dd>
    <dt>If only a link appears, or nothing</dt>
    <dd>
      Your site removes scripts. Choose “iframe” above the preview, and paste that code. An iframe keeps the height that
      it had in the preview, so first choose the width that is nearest to its place on your page.
    </dd>
  </dl>
`;

const SAVING = html`
  <p>
    A saved widget’s code holds only its name. You paste it once, and later changes reach your pages within a minute.
    Its addresses stay private, and the list of saved widgets tells you when one stops working.
  </p>
  <p>
    It publishes only what it shows: columns that you untick, details that you hide and items past the last one stay
    private. An older widget may publish those too. The list then marks it, and one press mends it.
  </p>
  <ol>
    <li>Make up a key of at least 20 characters, and keep it in your password manager.</li>
    <li>
      On Cloudflare, open your Worker’s Settings, then “Variables and Secrets”, and add a secret named
      <code>FEEDPAD_OWNER_KEY</code>. If you deployed from a terminal, put the key in <code>.dev.vars</code> instead, and
      deploy again. On your own server, set that environment variable and restart feedpad.
    </li>
    <li>Reload the builder, and sign in with the key.</li>
  </ol>
  <p>
    Once a key is set, feedpad reads only the addresses in your saved widgets. Code that you pasted earlier stops
    working, unless its sites are listed in <code>FEEDPAD_ALLOW</code>, so save those widgets and paste them again.
  </p>
  <p>
    “Sign out” signs out every tab of this browser, and forgets any work that is not saved.
  </p>
  <p>
    If you lose the key, set a new one in the same way: your widgets stay. Before you upgrade or move feedpad, download
    a backup from the list of saved widgets.
  </p>
`;

const TEMPLATES = html`
  <p>With the layout “Your HTML”, what you write is repeated for each item. Tick a value to add a line for it.</p>
  <dl>
    <dt><code>{title}</code>, <code>{authors.0.name}</code></dt>
    <dd>The item’s value of that name, in text or in a link.</dd>
    <dt><code>{price|currency:EUR}</code>, <code>{count|number}</code>, <code>{start|date}</code></dt>
    <dd>The value written as money, a number or a date.</dd>
    <dt><code>data-if="image"</code>, <code>data-unless="image"</code></dt>
    <dd>Keeps an element only where the item has that value, or only where it has not.</dd>
    <dt><code>data-each="tags"</code></dt>
    <dd>Repeats an element for each entry of a list. <code>{.}</code> is the entry itself.</dd>
  </dl>
  <p>It may have styles, but no scripts, forms or frames.</p>
`;

const APIS = html`
  <p>
    Give a web API a name in the file <code>feedpad.json</code>, and deploy or restart feedpad. It then appears in the
    builder under “Use a web API”, with a box for each word in braces. Visitors never see its address.
  </p>
  <pre class="wrap">${JSON.stringify(
    { sources: { weather: { url: "https://api.example/forecast?city={city}", format: "json" } } },
    null,
    2,
  )}</pre>
`;

const TOPICS: [id: string, title: string, content: Markup][] = [
  ["addresses", "Finding your address", ADDRESSES],
  ["sheets", "Showing a sheet", SHEETS],
  ["pasting", "Putting it on your page", PASTING],
  ["saving", "Saving widgets", SAVING],
  ["templates", "Your own HTML", TEMPLATES],
  ["apis", "Web APIs", APIS],
];

/** What an owner needs beside the builder. The service serves it itself, so it matches the version that runs. */
export const HELP_PAGE: Page = {
  path: "help",
  title: "Help",
  description: "Where to find an address, where to paste the code, and how to save widgets.",
  content: () =>
    html`
      <div class="help">
        <h1>Help</h1>
        <nav aria-label="Topics">${TOPICS.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>
        ${TOPICS.map(([id, title, content]) =>
          html`<section id="${id}" class="card"><h2>${title}</h2>${content}</section>`
        )}
      </div>
    `,
};
