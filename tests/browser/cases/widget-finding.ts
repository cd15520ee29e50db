import { assertEquals } from "@std/assert";
import { csv } from "../samples.ts";
import { until } from "./support.ts";
import { onWidgetPage } from "./widget-support.ts";

const SHEET = "Name,Town,Fee\nAnn,Ashby,£9\nBob,Croft,£30\nBea,Ashby,£120\nBen,Ashby,£15";

export function widgetFindingCases(test) {
  onWidgetPage(test)("a visitor searches, filters, sorts and clears", async ({ upstream, widget }) => {
    upstream.answer = csv(SHEET);
    const errors = await widget.open(`url="${upstream.url}" search filters="Town" sortable`);
    const shows = (names: string) =>
      until(async () => (await widget.texts("tbody tr > :first-child")).join() === names);
    await shows("Ann,Bob,Bea,Ben");
    await widget.click("[part~=search]");
    await widget.press("b");
    await shows("Bob,Bea,Ben");
    await widget.click("[part~=filter]:nth-of-type(2)");
    await shows("Bea,Ben");
    await widget.click("th:last-child [part~=sort]");
    await shows("Ben,Bea");
    assertEquals(await widget.texts("[part=count]"), ["2 results"]);
    await widget.click("[part=clear]");
    await until(async () => (await widget.texts("[part=count]"))[0] === "4 results");
    assertEquals(await errors(), []);
  });
}
