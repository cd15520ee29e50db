import { html } from "hono/html";
import type { Markup } from "../layout.ts";

/** What the script puts below each sheet's address. `data-sets` names the option of the address that a control sets. */
export function sheetPanel(): Markup {
  const menu = (option: string, words: string, kind = ""): Markup =>
    html`<label class="${kind}"><span>${words}</span><select data-sets="${option}" autocomplete="off"></select></label>`;
  return html`
    <template id="sheet-panel">
      <div class="sheet">
        ${menu("dates", "", "date-order")}
        <details class="more-ways">
          <summary>Which column is what</summary>
          <div class="roles">
            ${menu("title", "Title")} ${menu("link", "Link")} ${menu("picture", "Picture")} ${menu("date", "Date")}
            <label class="check"><input type="checkbox" data-sets="events"> Rows are events: hide past ones</label>
            ${menu("start", "Starts at", "for-events")} ${menu("end", "Ends at", "for-events")}
            ${menu("place", "Place", "for-events")} ${menu("zone", "Times are in", "for-events")}
          </div>
        </details>
      </div>
    </template>
  `;
}
