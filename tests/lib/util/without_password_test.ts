import { assertEquals } from "@std/assert";
import { withoutPassword } from "../../../lib/util/without-password.ts";

Deno.test("a password goes, however it and its URL are spelled", () => {
  const schemes = [
    "",
    "//",
    "https://",
    " HTTP://",
    "feed://",
    "feed:https://",
    "https:",
    "https:/",
    "https:\\\\",
    "ht\ttp://",
  ];
  const logins = ["me:SECRET", ":SECRET", "me@a.example:SECRET", "me:SECRET\nSECRET", "me:12/SECRET", "me：SECRET"]
    .concat([..."@/?#:\\ %"].map((sign) => `me:SECRET${sign}SECRET`));
  const urls = schemes.flatMap((scheme) => logins.map((login) => `${scheme}${login}@blog.example/feed`));
  const spellings = [
    ...urls,
    ...urls.map(encodeURIComponent),
    ...urls.map(encodeURIComponent).map(encodeURIComponent),
    ...schemes.map((scheme) => `${scheme}me:SECRET`),
    "https://SECRET@blog.example/",
    "me:SECRET＠blog.example",
    "ftp://blog.example/?user=me&Password=SECRET",
  ];
  assertEquals(spellings.filter((url) => withoutPassword(url).includes("SECRET")), []);
});

Deno.test("what is left still names the feed", () => {
  assertEquals(withoutPassword("https://me:pw@blog.example:8080/feed?a=1"), "https://blog.example:8080/feed?a=1");
  for (const url of ["nonsense", "", "http://[::1]:80/a:b", "https://medium.com/@me", "file:///feed.xml"]) {
    assertEquals(withoutPassword(url), url);
  }
});
