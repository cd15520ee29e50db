import { assertEquals } from "@std/assert";
import { AS_OWNER, closedPad } from "../support/owner.ts";

Deno.test("the preview of a widget is what it gives once saved, and only the owner gets one", async () => {
  using pad = await closedPad({ "https://club.example/members.csv": "Mail,Name\nada@club.example,Ada" });
  const attributes = { url: "https://club.example/members.csv", show: "Name", publish: "shown" };
  const query = new URLSearchParams({ name: "club", widget: JSON.stringify({ attributes }) });
  await pad.save("club", attributes);
  for (const [preview, saved] of [["items", "club.json"], ["frame", "club"]]) {
    const { status, text } = await pad.ask(`/preview/${preview}?${query}`, { headers: AS_OWNER });
    assertEquals([status, text], [200, (await pad.ask(`/w/${saved}`)).text]);
    for (const headers of [{}, { authorization: "Bearer not-the-key" }]) {
      assertEquals((await pad.ask(`/preview/${preview}?${query}`, { headers })).code, "unauthorized");
    }
  }
  for (const wrong of ["", "widget={", "widget={}", `${query}`.replace("name=club", "name=<b>")]) {
    assertEquals((await pad.ask(`/preview/items?${wrong}`, { headers: AS_OWNER })).code, "bad_request");
  }
});
