// A damaged widget in the list of saved widgets.
import { kvRepository } from "../../hosts/deno/kv/repository.ts";
import { KEY } from "../support/owner.ts";
import { builderTest, signIn } from "./builder-page.ts";
import { shows } from "./paste.ts";

async function service(stack) {
  const kv = stack.use(await Deno.openKv(":memory:"));
  const repository = kvRepository(() => kv);
  await repository.swap("widgets", "broken", undefined, '{"attributes";');
  await repository.swap("widgets", "whole", undefined, '{"attributes":{"source":"sample-photos"}}');
  return { ownerKey: KEY, host: { repository } };
}

builderTest("the list and the backup name a damaged widget, which can be deleted", async (page, { pad }) => {
  await page.goto(`${pad.origin}/widgets`);
  await signIn(page);
  await shows(page.locator("[data-name=broken] :is(.badge, a, button)"), ["Damaged", "Delete"]);
  await page.getByText("restore it from a backup").waitFor();
  await page.getByRole("button", { name: "Download a backup" }).click();
  await page.getByText("It lacks what is damaged: broken.").waitFor();
  await page.getByRole("button", { name: "Delete broken" }).click();
  await page.getByText("Deleted broken.").waitFor();
  await shows(page.locator("#widgets h2"), ["whole"]);
}, { service });
