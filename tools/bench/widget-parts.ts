import { gzipSync } from "node:zlib";
import { minify } from "terser";
import { ROOT } from "../build/files.ts";

/** The widget's modules by what they are for. A module belongs to the first part that matches its path. */
const PARTS = {
  "the stylesheet": /styles\.ts/,
  "its words, in eight languages": /words\.ts/,
  "templates": /widget\/(template|formats|placeholders|long-numbers)|util\/placeholders/,
  "reading and checking attributes": /options|choice|look\.ts/,
  "the element: requests, paging, failures, saved widgets":
    /loader\/|display\/(query|fields)|widget\/(element|display|pages|batch|request|rows|failures|saved|call|mod)\.ts/,
  "the layouts, dates and the lightbox": /./,
};

/** Each part's share of the widget, by how much smaller the gzipped whole is without it. */
export async function widgetShares() {
  const args = ["bundle", "-q", "--no-lock", "--platform=browser", "lib/widget/mod.ts"];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  // The bundler starts each module with a comment that names it.
  const modules = await Array.fromAsync(
    new TextDecoder().decode(stdout).split(/^(?=\/\/ lib\/.*\.ts$)/m),
    async (text) => ({
      part: Object.keys(PARTS).find((part) => PARTS[part].test(text.split("\n")[0])),
      code: (await minify(text, { compress: false })).code,
    }),
  );
  const sizeWithout = (left?: string) =>
    gzipSync(modules.filter(({ part }) => part !== left).map(({ code }) => code).join("")).length;
  const sizes = Object.keys(PARTS).map((part) => [part, sizeWithout() - sizeWithout(part)]);
  const sum = sizes.reduce((sum, [, size]) => sum + size, 0);
  return sizes.map(([part, size]) => [part, size / sum]);
}
